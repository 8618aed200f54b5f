namespace Memoize.Places;

/// <summary>
/// How many regions are open in the process. While there are none, a hit skips the async flow for the price of one
/// branch. The class has no initializer, so reading the field needs no check of its own.
/// </summary>
internal static class OpenRegions
{
    public static volatile int Count;
}
