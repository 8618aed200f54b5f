using System.Runtime.CompilerServices;

namespace AssemblyToProcess.Modern;

public static class InlineArrays
{
    /// <summary>Like the methods of <see cref="LateWrites"/>. The compiler reaches the item through a span.</summary>
    public static int WriteLate(int index)
    {
        var pair = default(Pair);

        [Memoize]
        int Next() => Runs.Count(pair[index] + 1);

        pair[index] = Next();
        return Math.Min(Next(), Next());
    }

    [InlineArray(2)]
    private struct Pair
    {
        private int _first;
    }
}
