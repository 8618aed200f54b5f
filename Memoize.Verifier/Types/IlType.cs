using System.Collections.Immutable;
using Mono.Cecil;

namespace Memoize.Verifier.Types;

/// <summary>
/// A resolved type with its generic arguments put in. Unlike Cecil's references, two of these are equal exactly when
/// the runtime would see one type.
/// </summary>
internal abstract record IlType;

internal sealed record NamedType(TypeDefinition Definition, ImmutableArray<IlType> Arguments) : IlType
{
    public GenericContext Context => new(Arguments, []);

    public bool Is(string @namespace, string name) => Definition.Name == name && Definition.Namespace == @namespace;

    public bool Equals(NamedType? other) =>
        other is not null && Definition == other.Definition && Arguments.SequenceEqual(other.Arguments);

    public override int GetHashCode() => Arguments.Aggregate(Definition.GetHashCode(), HashCode.Combine);

    public override string ToString() => Names.Of(Definition, [.. Arguments.Select(argument => argument.ToString())]);
}

/// <summary>An array. Rank 0 is the ordinary vector, which the runtime tells from a general array of rank 1.</summary>
internal sealed record ArrayOf(IlType Element, int Rank = 0) : IlType
{
    public override string ToString() => $"{Element}[{new string(',', Math.Max(Rank - 1, 0))}]";
}

internal sealed record RefTo(IlType Element) : IlType
{
    public override string ToString() => $"ref {Element}";
}

/// <summary>Any unmanaged or function pointer. IL lets one stand for another.</summary>
internal sealed record PointerType : IlType
{
    public override string ToString() => "pointer";
}

/// <summary>A generic parameter of the method being checked, or of its type.</summary>
internal sealed record TypeVariable(GenericParameter Parameter) : IlType
{
    public override string ToString() => Parameter.Name;
}

internal sealed record Boxed(IlType Value) : IlType
{
    public override string ToString() => $"boxed {Value}";
}

internal sealed record NullType : IlType
{
    public override string ToString() => "null";
}

/// <summary>An object reference where paths join. It fits wherever all of its alternatives do.</summary>
internal sealed record OneOf(ImmutableHashSet<IlType> Alternatives) : IlType
{
    public static ImmutableHashSet<IlType> Split(IlType type) => type is OneOf many ? many.Alternatives : [type];

    public bool Equals(OneOf? other) => other is not null && Alternatives.SetEquals(other.Alternatives);

    public override int GetHashCode() => Alternatives.Count;

    public override string ToString() =>
        string.Join(" or ", Alternatives.Select(type => type.ToString()).Order(StringComparer.Ordinal));
}
