namespace Tests.Lifetimes;

/// <summary>The async flow as a task or timer started here would see it, for use after its place has ended.</summary>
internal sealed class Flow
{
    private readonly ExecutionContext _context = ExecutionContext.Capture()!;

    public T Run<T>(Func<T> work)
    {
        T result = default!;
        ExecutionContext.Run(_context, _ => result = work(), null);
        return result;
    }

    /// <summary>What the work does to the flow stays in its own copy.</summary>
    public static void Elsewhere(Action work) => ExecutionContext.Run(ExecutionContext.Capture()!, _ => work(), null);
}
