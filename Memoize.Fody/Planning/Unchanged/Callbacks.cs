namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Records the module's code that the framework or the cache may call on the objects that it gets.</summary>
internal sealed class Callbacks(Recorder recorder)
{
    private Summaries Summaries => recorder.Summaries;

    /// <summary>Comparing, formatting or enumerating a value of the type, or the items in it.</summary>
    public void Of(TypeReference type)
    {
        var summaries = Summaries;
        type = type.Dereferenced();
        var group = summaries.Of(
            (nameof(Callbacks), type.FullName), summary => new Callbacks(new Recorder(summaries, summary)).Read(type));
        recorder.Call(group, []);
    }

    /// <summary>An iterator, or another lazy sequence, is counted where it is made, as a delegate is.</summary>
    public void OfNew(TypeReference type, Value made)
    {
        if (type.Definition() is { } definition && definition.Module == Summaries.Module
            && type.IsEnumerable() && !type.IsCollection())
        {
            RunReaders(definition, made, advances: true);
        }
    }

    /// <summary>What runs around the body of a memoized method.</summary>
    public void OfCache(MethodPlan plan)
    {
        foreach (var part in plan.Key.Parts.Append(plan.Key.This).Where(part => part?.IsCopy == false))
        {
            Of(part!.Type);
        }

        foreach (var helper in new[] { plan.Key.Selector, plan.Copy, plan.Store?.Getter }.OfType<MethodUse>())
        {
            RunHelper(helper.Definition);
        }

        if (plan.Store?.Field is { Definition.IsStatic: true } store)
        {
            new CallReader(recorder).Initialize(store.Definition.DeclaringType);
        }

        // A serializer and a shared store are anyone's code.
        if (plan.Options.Distributed)
        {
            recorder.RunUnseenCode();
        }
    }

    private void RunHelper(MethodDefinition helper)
    {
        if (helper.Module != Summaries.Module || helper is { IsVirtual: true, IsFinal: false })
        {
            recorder.RunUnseenCode();
            return;
        }

        // Through a summary of its own, since a helper may be memoized and have helpers too.
        var summaries = Summaries;
        List<Value> others = [.. helper.Parameters.Select(parameter => Value.Old(parameter.ParameterType))];
        var around = summaries.Of((nameof(RunHelper), helper), summary => new CallReader(new(summaries, summary))
            .Run(helper, helper.HasThis ? [Value.Old(helper.DeclaringType), .. others] : others));
        recorder.Call(around, []);
    }

    private void Read(TypeReference type)
    {
        recorder.Summary.Assignments.Clear();
        var summaries = Summaries;
        var comparers = summaries.Subtypes.ComparersOf(type).ToList();
        var advances = type.IsEnumerator();
        foreach (var own in summaries.Subtypes.Of(type).Concat(comparers))
        {
            var readers = summaries.Of((nameof(RunReaders), own, advances), summary =>
                new Callbacks(new Recorder(summaries, summary)).RunReaders(own, Value.Old(own), advances));

            // Of the types that an object or a T might be, and of the comparers that might be in use, only one that is
            // seen to write counts.
            recorder.Call(readers, [], onlyWrites: type.IsVague() || comparers.Contains(own));
        }

        foreach (var inner in type is ArrayType array ? [array.ElementType] : type.Arguments())
        {
            Of(inner);
        }
    }

    // The framework advances and disposes only what it holds as an enumerator.
    private void RunReaders(TypeDefinition type, Value receiver, bool advances)
    {
        foreach (var method in Summaries.Subtypes.VirtualMethods(type)
            .Where(method => method.HasBody && method.Module == Summaries.Module
                && FrameworkNames.IsCallback(method.ShortName(), advances)))
        {
            // The buffers and sequences that the framework passes on were counted when it got them.
            var others = method.Parameters.Select(parameter => parameter.ParameterType.WithoutModifiers())
                .Select(other => other.IsByReference || other.IsSpan() || other.IsSequence()
                    || method.ShortName() == "CopyTo" ? Value.Fresh(other) : Value.Old(other));
            var result = new CallReader(recorder).Run(method, method.HasThis ? [receiver, .. others] : [.. others]);
            if (method.ShortName() == "GetEnumerator" && method.ReturnType.IsSequence()
                && !CompilerNames.IsGenerated(type))
            {
                recorder.Enumerate(new Value(result, method.ReturnType));
            }
        }

        // The Equals that a struct inherits calls that of each field, and a base class handles items of its own.
        var members = type.IsValueType ? type.Fields.Where(field => !field.IsStatic).Select(f => f.FieldType) : [];
        foreach (var inner in members.Concat(type.BaseType?.Arguments() ?? []).Where(t => !t.IsGenericParameter))
        {
            Of(inner);
        }
    }
}
