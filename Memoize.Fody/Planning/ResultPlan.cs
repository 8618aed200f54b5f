namespace Memoize.Fody.Planning;

/// <summary>What a marked method returns.</summary>
internal sealed record ResultPlan(ResultKind Kind, TypeReference Type)
{
    public bool IsAsync => Kind is ResultKind.Task or ResultKind.ValueTask;

    public bool IsSequence => Kind is ResultKind.Sequence or ResultKind.AsyncSequence;

    /// <summary>The T of a task or a sequence. Null for the non-generic ones.</summary>
    public TypeReference? Element => Type.Arguments() is [var element] && (IsAsync || IsSequence) ? element : null;

    /// <summary>What the caller has in the end, after awaiting a task. Null if that is nothing.</summary>
    public TypeReference? Outcome => IsAsync ? Element : Kind == ResultKind.Void ? null : Type;

    public static ResultPlan Of(MethodDefinition method)
    {
        var type = method.ReturnType.WithoutModifiers();
        var kind = type.OpenName() switch
        {
            "System.Void" => ResultKind.Void,
            "System.Threading.Tasks.Task" or "System.Threading.Tasks.Task`1" => ResultKind.Task,
            "System.Threading.Tasks.ValueTask" or "System.Threading.Tasks.ValueTask`1" => ResultKind.ValueTask,
            "System.Collections.IEnumerable" or "System.Collections.Generic.IEnumerable`1" => ResultKind.Sequence,
            "System.Collections.Generic.IAsyncEnumerable`1" => ResultKind.AsyncSequence,
            _ => ResultKind.Value,
        };
        return new ResultPlan(kind, type);
    }
}

internal enum ResultKind
{
    Void,
    Value,
    Task,
    ValueTask,
    Sequence,
    AsyncSequence,
}
