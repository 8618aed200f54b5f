using System.Collections.Immutable;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Memoize.Verifier.Types;
using Cecil = Mono.Cecil;

namespace Memoize.Verifier.Checks;

/// <summary>Hears of each type in a signature, and objects to a wrong class-or-struct mark. Builds nothing.</summary>
internal sealed class TypeMarks(Cecil.ModuleDefinition module) : ISignatureTypeProvider<object?, object?>
{
    public object? GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind) =>
        Check(handle, (SignatureTypeKind)rawTypeKind);

    public object? GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind) =>
        Check(handle, (SignatureTypeKind)rawTypeKind);

    public object? GetTypeFromSpecification(
        MetadataReader reader, object? genericContext, TypeSpecificationHandle handle, byte rawTypeKind) => null;

    public object? GetArrayType(object? elementType, ArrayShape shape) => null;

    public object? GetByReferenceType(object? elementType) => null;

    public object? GetFunctionPointerType(MethodSignature<object?> signature) => null;

    public object? GetGenericInstantiation(object? genericType, ImmutableArray<object?> typeArguments) => null;

    public object? GetGenericMethodParameter(object? genericContext, int index) => null;

    public object? GetGenericTypeParameter(object? genericContext, int index) => null;

    public object? GetModifiedType(object? modifier, object? unmodifiedType, bool isRequired) => null;

    public object? GetPinnedType(object? elementType) => null;

    public object? GetPointerType(object? elementType) => null;

    public object? GetPrimitiveType(PrimitiveTypeCode typeCode) => null;

    public object? GetSZArrayType(object? elementType) => null;

    private object? Check(EntityHandle handle, SignatureTypeKind mark)
    {
        if (mark != SignatureTypeKind.Unknown
            && module.LookupToken(MetadataTokens.GetToken(handle)) is Cecil.TypeReference type
            && type.Resolve() is { } definition
            && definition.IsValueType != (mark == SignatureTypeKind.ValueType))
        {
            var (actual, written) = definition.IsValueType ? ("struct", "class") : ("class", "struct");
            throw new FaultException(Rule.Reference, $"the {actual} {Names.Of(definition)} is written as a {written}");
        }

        return null;
    }
}
