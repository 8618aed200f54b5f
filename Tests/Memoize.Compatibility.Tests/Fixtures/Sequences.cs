using System.Collections;
using System.Runtime.CompilerServices;

namespace Fixtures;

/// <summary>Each item counts as a run.</summary>
public static class Sequences
{
    [Memoize]
    public static IEnumerable<int> From(int start)
    {
        while (true)
        {
            yield return Runs.Count(start++);
        }
    }

    [Memoize]
    public static IEnumerable<int> Doubled(List<int> items) => items.Select(item => Runs.Count(item * 2));

    [Memoize]
    public static IEnumerable<int> Collection(int x) => Runs.Count(new[] { x });

    [Memoize]
    public static IEnumerable<int> Tagged(string tag)
    {
        yield return Runs.Next();
        Memo.DependOnTag(tag);
    }

    [Memoize]
    public static IEnumerable<int> Cancellable(int x, CancellationToken token)
    {
        yield return Runs.Count(x);
    }

    [Memoize]
    public static IEnumerable Untyped(int x, CancellationToken token = default)
    {
        yield return Runs.Count(x);
    }

    [Memoize]
    public static async IAsyncEnumerable<int> Stream(int x, [EnumeratorCancellation] CancellationToken token = default)
    {
        await Task.Yield();
        yield return Runs.Count(x);
        yield return Runs.Count(x + 1);
    }
}
