namespace Tests.Model;

/// <summary>Where a method's entries live.</summary>
public enum Home
{
    Static,
    Instance,
    IgnoreThis,
    Store,
    Call,
    Scope,
    Transaction,
}
