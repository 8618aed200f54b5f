namespace Fixtures;

public sealed class Lifetimes(MemoStore? store)
{
    public static readonly MemoStore Common = new();

    private readonly MemoStore? _store = store;

    private MemoStore? Store => _store;

    [Memoize(Lifetime = MemoLifetime.Call)]
    public static long PerCall(int n) => Runs.Count(n < 2 ? n : PerCall(n - 1) + PerCall(n - 2));

    [Memoize(Lifetime = MemoLifetime.Call)]
    public static int PerCallScripted(int key, [NotKey] Func<int> body) => body();

    [Memoize(Lifetime = MemoLifetime.Call)]
    public static async Task<long> PerCallAsync(int n)
    {
        await Task.Yield();
        return Runs.Count(n < 2 ? n : await PerCallAsync(n - 1) + await PerCallAsync(n - 2));
    }

    [Memoize(Lifetime = MemoLifetime.Scope)]
    public static int Scoped(int x) => Runs.Next();

    [Memoize(Lifetime = MemoLifetime.Scope)]
    public static Task<int> ScopedAsync(int x) => Task.FromResult(Runs.Next());

    [Memoize(Lifetime = MemoLifetime.Transaction)]
    public static int Transacted(int x) => Runs.Next();

    [Memoize(Store = nameof(Common))]
    public static int InStaticStore(int x) => Runs.Next();

    [Memoize(IgnoreIsolation = true)]
    public static int Costly(int x) => Runs.Next();

    [Memoize(Lifetime = MemoLifetime.Call)]
    public long OwnPerCall(int n) => Runs.Count(n < 2 ? n : OwnPerCall(n - 1) + OwnPerCall(n - 2));

    [Memoize(Lifetime = MemoLifetime.Scope)]
    public int OwnScoped(int x) => Runs.Next();

    [Memoize(Store = nameof(_store), IgnoreThis = true)]
    public int InField(int x) => Runs.Next();

    [Memoize(Store = nameof(Store))]
    public int InProperty(int x) => Runs.Next();
}
