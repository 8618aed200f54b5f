using System.Numerics;
using System.Runtime.CompilerServices;

namespace AssemblyToProcess.Modern;

public interface ISource<out T>
{
    T Item { get; }

    [Memoize]
    T Cached() => Runs.Count(Item);

    [Memoize]
    static string Describe() => Runs.Count(typeof(T).Name);
}

public interface IScaled<TSelf>
    where TSelf : IScaled<TSelf>
{
    static abstract int Factor { get; }

    [Memoize]
    static virtual int Scale(int x) => Runs.Count(x * TSelf.Factor);
}

public sealed class Source(string item) : ISource<string>, IScaled<Source>
{
    [Memoize]
    static int IScaled<Source>.Factor => Runs.Count(3);

    public string Item => item;

    [Memoize]
    public T Square<T>(T x)
        where T : INumber<T> => Runs.Count(x * x);

    [Memoize]
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<int> Pooled(int x)
    {
        var result = Runs.Count(x);
        await Task.Yield();
        return result;
    }
}
