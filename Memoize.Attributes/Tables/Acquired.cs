namespace Memoize.Tables;

/// <summary>Which fields of an <see cref="Acquisition{TValue}"/> are set.</summary>
internal enum Acquired
{
    Entry,
    SharedRun,
    Claim,
}
