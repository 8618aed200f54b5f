using Mono.Cecil.Cil;

namespace Memoize.Verifier.Flow;

internal enum BlockKind
{
    Try,
    Filter,
    Catch,
    Finally,
    Fault,
}

/// <summary>One part of an exception clause, as the IL offsets from its start up to its end.</summary>
internal sealed record Block(BlockKind Kind, int Start, int End)
{
    public static IEnumerable<Block> Of(ExceptionHandler clause, MethodBody body)
    {
        yield return Between(BlockKind.Try, clause.TryStart, clause.TryEnd);
        if (clause.HandlerType == ExceptionHandlerType.Filter)
        {
            yield return Between(BlockKind.Filter, clause.FilterStart, clause.HandlerStart);
        }

        var handler = clause.HandlerType switch
        {
            ExceptionHandlerType.Finally => BlockKind.Finally,
            ExceptionHandlerType.Fault => BlockKind.Fault,
            _ => BlockKind.Catch,
        };
        yield return Between(handler, clause.HandlerStart, clause.HandlerEnd);

        Block Between(BlockKind kind, Instruction? start, Instruction? end) =>
            new(kind, start?.Offset ?? body.CodeSize, end?.Offset ?? body.CodeSize);
    }

    public bool Contains(Instruction instruction) => Start <= instruction.Offset && instruction.Offset < End;

    public bool Contains(Block other) => Start <= other.Start && other.End <= End;

    public bool Overlaps(Block other) => Start < other.End && other.Start < End;

    public override string ToString() => $"the {Kind.ToString().ToLowerInvariant()} block at IL_{Start:x4}";
}
