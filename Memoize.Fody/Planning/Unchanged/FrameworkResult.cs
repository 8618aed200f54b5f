namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Tells whether the result of a framework member is fresh, a view of an argument, or anything.</summary>
internal sealed class FrameworkResult(Recorder recorder, Call call)
{
    private readonly string _name = call.Method.Name;
    private readonly TypeReference _owner = call.Method.DeclaringType;

    public Value Of(MethodDefinition method) =>
        method.IsConstructor ? Construct() : Result(method.ReturnType.WithoutModifiers());

    private Value Construct()
    {
        if (_owner.IsSpan() && call.Arguments.Count > 1)
        {
            var span = call.Arguments[1].View(_owner);

            // Built in place, in a variable that is not followed.
            recorder.WriteThrough(!call.MakesObject && _owner.OpenName() == TypeFacts.Span ? span : Value.Nothing);
            return span;
        }

        recorder.WriteThrough(_owner.IsValueType && !_owner.IsSpan() ? call.Arguments[0] : Value.Nothing);
        return _owner.Container() is null ? Value.Old(_owner) : Value.Fresh(_owner);
    }

    /// <param name="declared">The result's type before substitution. A mere <c>T</c> may be anything.</param>
    private Value Result(TypeReference declared)
    {
        var type = call.ResultType;
        var first = call.Arguments.Count > 0 ? call.Arguments[0] : Value.Nothing;
        if (declared.IsByReference || declared.IsSpan())
        {
            return _owner.IsSpan() && call.Method.HasThis ? first.AsSpan().View(type)
                : _name is "AsSpan" or "op_Implicit" or "GetValueRefOrAddDefault" or "GetValueRefOrNullRef"
                    && first.Type?.Container() is not null ? first.View(type)
                : first.Part(type);
        }

        if (_name == "Clone" && _owner.FullName == "System.Array")
        {
            return Value.Fresh(first.Type);
        }

        // All that a query or an enumerator can do was counted with its source and its delegates.
        var isFresh = declared.IsSequence()
            || (FrameworkNames.IsMaker(_name) && (declared.Container() is not null || declared.Name == "Builder"))
            || (_owner.Name is "Console" or "Memo" && !declared.IsGenericParameter);
        return !isFresh ? first.Part(type)
            : declared.IsSequence() ? first.Part(type) with { Origin = Origin.Fresh }
            : Value.Fresh(type);
    }
}
