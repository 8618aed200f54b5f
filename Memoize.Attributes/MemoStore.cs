namespace Memoize;

/// <summary>A home for entries that you own. Name it in <see cref="MemoizeAttribute.Store"/>.</summary>
public sealed class MemoStore;
