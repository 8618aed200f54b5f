namespace Memoize.Verifier.Types;

/// <summary>What the evaluation stack tells apart (ECMA-335, I.12.3.2.1).</summary>
internal enum StackKind
{
    Int32,
    Int64,
    NativeInt,
    Float,
    Reference,
    Address,

    /// <summary>A struct, or a generic parameter that may be one.</summary>
    Value,
}
