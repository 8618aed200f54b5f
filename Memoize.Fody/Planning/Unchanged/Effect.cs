namespace Memoize.Fody.Planning.Unchanged;

internal enum EffectKind
{
    /// <summary>Writes to an array or a collection of the type.</summary>
    WritesItems,

    /// <summary>Writes to a field that the class declares.</summary>
    WritesField,

    /// <summary>Writes a value of the type to an address whose holder is unknown. Without a type, any value.</summary>
    WritesAddress,

    /// <summary>Enumerates what may be a lazy sequence, and so runs its code.</summary>
    Enumerates,

    /// <summary>Runs code that the weaver has not seen.</summary>
    RunsUnseenCode,
}

/// <summary>Something that code does to an object. It matters only if the object is not fresh.</summary>
internal sealed record Effect(EffectKind Kind, TypeReference? Type = null)
{
    private readonly string? _typeName = Type?.FullName;

    public static Effect Enumerates { get; } = new(EffectKind.Enumerates);

    public static Effect Unseen { get; } = new(EffectKind.RunsUnseenCode);

    public static Effect WritesAnything { get; } = new(EffectKind.WritesAddress);

    public bool IsWrite => Kind is not (EffectKind.Enumerates or EffectKind.RunsUnseenCode);

    public bool Equals(Effect? other) => Kind == other?.Kind && _typeName == other._typeName;

    public override int GetHashCode() => (Kind, _typeName).GetHashCode();
}

/// <summary>The instruction that has an effect.</summary>
internal sealed record Cause(MethodDefinition Method, Instruction Instruction);
