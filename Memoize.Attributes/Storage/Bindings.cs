namespace Memoize.Storage;

/// <summary>What a result may not leave, whatever its member's lifetime.</summary>
[Flags]
internal enum Bindings
{
    None = 0,

    /// <summary>It was built on a result of the scope.</summary>
    Scope = 1,

    /// <summary>It was built on a result of the transaction.</summary>
    Transaction = 2,

    /// <summary>It was built on something suspended, and so stays within the outermost load.</summary>
    Flow = 4,

    /// <summary>One of those is not the caller's own, so the result can be kept nowhere.</summary>
    Foreign = 8,
}
