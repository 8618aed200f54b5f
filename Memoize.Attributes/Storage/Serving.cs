namespace Memoize.Storage;

/// <summary>Whether a found entry answers a call.</summary>
internal enum Serving
{
    Served,
    Refused,

    /// <summary>Served, and this caller has won the right to start its refresh.</summary>
    ServedAndRefresh,
}
