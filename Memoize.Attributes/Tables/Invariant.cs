namespace Memoize.Tables;

internal static class Invariant
{
    public static void Check(bool holds, string invariant)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"Broken invariant: {invariant}.");
        }
    }
}
