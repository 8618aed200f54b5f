namespace Memoize.Analyzers.Members;

/// <summary>The values of <c>MemoLifetime</c>, whose assembly the analyzers do not load.</summary>
internal enum Lifetime
{
    Default,
    Call,
    Scope,
    Transaction,
}
