namespace Memoize.Verifier;

/// <summary>The kind of a finding. Scripts see these names, so they are stable.</summary>
internal enum Rule
{
    Stack,
    Type,
    Branch,
    Region,
    Reference,
    Access,
    Constraint,
    RefStruct,
    CoreLib,
    Symbols,
    Override,
    Unwoven,
    Cache,
    Bypass,
}
