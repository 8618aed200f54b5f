using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;

namespace Memoize.Fody.Emitting;

/// <summary>
/// Converts between what the method returns and what the cache holds: a <c>Task&lt;T&gt;</c> for any task, a replay
/// for a sequence, and <c>MemoPair&lt;result, MemoPair&lt;out1, out2&gt;&gt;</c> with out parameters.
/// </summary>
internal sealed class CachedValue
{
    private readonly KnownTypes _known;
    private readonly MethodPlan _plan;
    private readonly Signature _signature;

    // The whole value, then what is left of it after each item: the last is the type of the last item.
    private readonly List<TypeReference> _tails = [];

    public CachedValue(KnownTypes known, MethodPlan plan)
    {
        var signature = plan.Signature;
        _known = known;
        _plan = plan;
        _signature = signature;
        Outcome = signature.Result.Outcome ?? known.Service("NoResult");
        var result = signature.Result.IsAsync ? known.Framework("System.Threading.Tasks.Task`1").Of(Outcome) : Outcome;
        foreach (var item in signature.Outs.Select(parameter => parameter.Type).Prepend(result).Reverse())
        {
            _tails.Insert(0, _tails.Count == 0 ? item : known.Service("MemoPair", item, _tails[0]));
        }
    }

    public TypeReference Type => _tails[0];

    /// <summary>The returned or awaited type, or <c>NoResult</c>.</summary>
    public TypeReference Outcome { get; }

    /// <summary>Runs the body, and leaves the value to cache on the stack.</summary>
    public void Compute(ILWriter il, MethodUse body, Arguments arguments, Action loadToken)
    {
        // The body gets locals as its outs, since the caller's variables may be aliased or shared between threads.
        var own = _signature.Outs.ToDictionary(parameter => parameter, parameter => il.Default(parameter.Type));
        if (_signature.Token is { } token)
        {
            loadToken();
            own[token] = il.Store(token.Type);
        }

        foreach (var parameter in _plan.Detached)
        {
            own[parameter] = parameter.Definition.HasAttribute(AttributeNames.ValueKey)
                ? Detach(il, arguments[parameter], parameter.Type, "DetachByValue")
                : Detach(il, arguments[parameter], parameter.Type);
        }

        if (body.Definition.HasThis)
        {
            var self = _plan.DetachesThis ? Detach(il, arguments.This, body.Owner) : arguments.This;
            self.Load(body.Owner.IsValueType);
        }

        foreach (var parameter in _signature.Parameters)
        {
            (own.TryGetValue(parameter, out var slot) ? slot : arguments[parameter]).Load(parameter.IsByReference);
        }

        il.Call(body);
        FromResult(il);
        foreach (var parameter in _signature.Outs)
        {
            own[parameter].LoadValue();
        }

        for (var pair = _tails.Count - 2; pair >= 0; pair--)
        {
            il.Emit(OpCodes.Newobj, _known.Constructor(_tails[pair], 2));
        }
    }

    /// <summary>Returns the cached value on the stack to the method's caller.</summary>
    public void Return(ILWriter il, Arguments arguments)
    {
        if (_tails.Count > 1)
        {
            Unpack(il, arguments);
        }

        if (_signature.Result.Kind == ResultKind.ValueTask)
        {
            Convert(il, "MemoTasks", _signature.Result.Element is null ? "ToValueTask" : "ToValueTaskOf");
        }
        else if (_signature is { Result.IsSequence: true, Token: { } token })
        {
            arguments[token].LoadValue();
            ConvertSequence(il, "WithToken");
        }

        il.Emit(OpCodes.Ret);
    }

    private Slot Detach(ILWriter il, Slot argument, TypeReference type, string method = "Detach")
    {
        argument.LoadValue();
        il.Call(_known.Method(_known.Service("MemoSequences"), method).Of(type));
        return il.Store(type);
    }

    private void FromResult(ILWriter il)
    {
        switch (_signature.Result)
        {
            case { Kind: ResultKind.Void }:
                il.Default(Outcome).LoadValue();
                break;
            case { Kind: ResultKind.Task, Element: null }:
                Convert(il, "MemoTasks", "FromTask");
                break;
            case { Kind: ResultKind.ValueTask, Element: var element }:
                Convert(il, "MemoTasks", element is null ? "FromValueTask" : "FromValueTaskOf");
                break;
            case { IsSequence: true }:
                ConvertSequence(il, "Replay");
                break;
        }
    }

    private void Unpack(ILWriter il, Arguments arguments)
    {
        var value = il.Store(Type);
        var index = 0;
        foreach (var parameter in _signature.Outs)
        {
            arguments[parameter].LoadAddress();
            LoadItem(il, value, ++index);
            il.Emit(OpCodes.Stobj, parameter.Type);
        }

        if (_signature.Result.Kind != ResultKind.Void)
        {
            LoadItem(il, value, 0);
        }
    }

    private void LoadItem(ILWriter il, Slot value, int index)
    {
        value.LoadValue();
        foreach (var pair in _tails.Take(index))
        {
            il.Emit(OpCodes.Ldfld, _known.Field(pair, "Second"));
        }

        if (index < _tails.Count - 1)
        {
            il.Emit(OpCodes.Ldfld, _known.Field(_tails[index], "First"));
        }
    }

    private void ConvertSequence(ILWriter il, string name) => Convert(il, "MemoSequences", _signature.Result switch
    {
        { Kind: ResultKind.AsyncSequence } => name + "Async",
        { Element: null } => name + "Untyped",
        _ => name,
    });

    private void Convert(ILWriter il, string type, string name)
    {
        var method = _known.Method(_known.Service(type), name);
        il.Call(_signature.Result.Element is { } element ? method.Of(element) : method);
    }
}
