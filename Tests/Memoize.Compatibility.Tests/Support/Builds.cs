namespace Compatibility.Support;

/// <summary>Which binaries a test runs on. Memoize.Attributes is always today's.</summary>
[Flags]
public enum Builds
{
    /// <summary>The fixtures, woven today.</summary>
    Today = 1,

    /// <summary>The fixtures as the released weaver left them.</summary>
    Released = 2,

    /// <summary>The same inside <see cref="Memo.Isolate"/>, where a call takes other paths.</summary>
    ReleasedIsolated = 4,

    /// <summary>The released netstandard2.0 build, which lacks the folders Modern and Shared.</summary>
    ReleasedNetStandard = 8,

    /// <summary>Today's fixtures, with the released Memoize.Distributed and Memoize.Sqlite.</summary>
    TodayWithReleasedPackages = 16,

    /// <summary>The released fixtures, with the released Memoize.Distributed and Memoize.Sqlite.</summary>
    ReleasedWithReleasedPackages = 32,

    Modern = Today | Released | ReleasedIsolated,
    Weavers = Modern | ReleasedNetStandard,
    Sharing = Today | Released | TodayWithReleasedPackages | ReleasedWithReleasedPackages,
}
