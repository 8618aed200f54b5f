namespace Memoize.Partitions;

/// <summary>
/// How many isolations and <c>Memo.Disable</c>s are open. While there are none, a hit skips the async flow for the
/// price of one branch. The class has no initializer, so reading the field needs no check of its own.
/// </summary>
internal static class OpenModes
{
    public static volatile int Count;
}
