namespace Memoize.Verifier.Weaving;

/// <summary>The names by which one generation of the weaver calls the run-time library.</summary>
/// <param name="Number">What <c>inspect</c> calls the form. Scripts see it, so it is stable.</param>
/// <param name="BaseClasses">What a generated class derives from.</param>
/// <param name="Options">The class that registers a method and its traits.</param>
/// <param name="HandOvers">The methods that take a miss whose body the library calls.</param>
internal sealed record WovenForm(int Number, string[] BaseClasses, string Options, string[] HandOvers)
{
    public static WovenForm FirstRelease { get; } = new(
        1,
        ["MemoSite`2", "AsyncMemoSite`2", "SharedMemoSite`2", "SharedAsyncMemoSite`2"],
        "SiteOptions",
        ["Run", "RunAsync"]);

    public static WovenForm Current { get; } = new(2, ["CachedMethod`2"], "MethodOptions", ["Load"]);

    public static IReadOnlyList<WovenForm> All { get; } = [FirstRelease, Current];
}
