namespace Tests.Lifetimes;

/// <summary>Every run of a body gives a new object, so the same object twice means a hit.</summary>
internal sealed class Fresh
{
    public static MemoStore Shared { get; } = new();

    [Memoize]
    public object Property => new();

    [Memoize]
    public static object Static(int key) => new();

    [Memoize]
    public static object Generic<T>(T key) => new();

    [Memoize]
    public static async Task<object> StaticAsync(int key)
    {
        await Task.Yield();
        return new();
    }

    [Memoize(IgnoreIsolation = true)]
    public static object Costly(Guid key) => new();

    [Memoize(Lifetime = MemoLifetime.Scope)]
    public static object Scoped(int key) => new();

    [Memoize(Lifetime = MemoLifetime.Transaction)]
    public static object Transacted(int key) => new();

    [Memoize(Store = nameof(Shared))]
    public static object Stored(int key) => new();

    [Memoize]
    public object Instance(int key) => new();

    [Memoize(IgnoreIsolation = true)]
    public object CostlyInstance() => new();

    [Memoize(Lifetime = MemoLifetime.Scope)]
    public object ScopedInstance() => new();

    [Memoize(Lifetime = MemoLifetime.Scope, IgnoreThis = true)]
    public object ScopedForAll() => new();

    [Memoize(Lifetime = MemoLifetime.Transaction)]
    public object TransactedInstance() => new();
}
