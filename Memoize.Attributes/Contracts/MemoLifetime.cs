namespace Memoize;

/// <summary>What a memoized method's entries belong to.</summary>
public enum MemoLifetime
{
    /// <summary>The process for a static member, and the object for an instance member.</summary>
    Default,

    /// <summary>The outermost call of the method. Parallel calls share nothing.</summary>
    Call,

    /// <summary>The innermost <c>Memo.BeginScope()</c>. A call outside any scope throws.</summary>
    Scope,

    /// <summary>The ambient transaction. A call outside any transaction runs uncached.</summary>
    Transaction,
}
