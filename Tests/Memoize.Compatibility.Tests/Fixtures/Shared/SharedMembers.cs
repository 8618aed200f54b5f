namespace Fixtures.Shared;

public sealed class SharedMembers
{
    [Memoize(Distributed = true)]
    public static int Setting { get => Runs.Count(field); set; }

    [Memoize(Distributed = true)]
    public static int Square(int x) => Runs.Count(x * x);

    [Memoize(Distributed = true)]
    public static int Cube(int x) => Runs.Count(x * x * x);

    [Memoize(Distributed = true)]
    public static int Tagged(string tag)
    {
        Memo.DependOnTag(tag);
        return Runs.Count(tag.Length);
    }

    [Memoize(Distributed = true)]
    public static int Scripted(int key, [NotKey] Func<int> body) => body();

    [Memoize(Distributed = true)]
    public static Task<int> ScriptedAsync(int[] key, [NotKey] Func<int> body) => Task.FromResult(body());

    [Memoize(Distributed = true, RefreshAfter = "1ms")]
    public static int Refreshed(int x) => Runs.Next();

    // A thousand years, so that the recorded result is still young.
    [Memoize(Distributed = true, ExpireAfter = "365000d", MaxSize = 10)]
    public static async Task<Customer> FindAsync(string name, CancellationToken token = default)
    {
        await Task.Yield();
        return Runs.Count(new Customer(name, name.Length));
    }

    [Memoize(Distributed = true)]
    public static ValueTask<int> NegateAsync(int x) => new(Runs.Count(-x));

    [Memoize(Distributed = true)]
    public static bool Halve(int x, out int half)
    {
        half = Runs.Count(x / 2);
        return x % 2 == 0;
    }

    public static int Local(int x)
    {
        return Triple(x);

        [Memoize(Distributed = true)]
        static int Triple(int x) => Runs.Count(x * 3);
    }

    [Memoize(Distributed = true, IgnoreThis = true)]
    public int Twice(int x) => Runs.Count(x * 2);
}
