using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Cecil = Mono.Cecil;

namespace Memoize.Verifier.Checks;

/// <summary>
/// Checks that signatures mark each struct as a struct and each class as a class, or the runtime refuses to load them.
/// It reads the raw metadata, because Cecil keeps one mark for all the uses of a type.
/// </summary>
internal sealed class SignatureCheck(Cecil.ModuleDefinition module, MetadataReader reader)
{
    private readonly TypeMarks _marks = new(module);

    public IEnumerable<Fault> Run(Cecil.MethodDefinition method) => method.Instructions()
        .Select(at => at.Operand is Cecil.MemberReference member
            ? Fault.Catch(method, at, () => Check(member.MetadataToken))
            : null)
        .Append(Fault.Catch(method, null, () => Check(method.MetadataToken)))
        .Append(Fault.Catch(method, null, () => Check(method.Body.LocalVarToken)))
        .OfType<Fault>();

    public IEnumerable<Fault> Run(Cecil.TypeDefinition type) => type.Fields
        .Select(field => Fault.Catch(field, null, () => Check(field.MetadataToken)))
        .Append(Fault.Catch(type, null, () => Check(reader.GetTypeDefinition(Handle(type)).BaseType)))
        .OfType<Fault>();

    private static TypeDefinitionHandle Handle(Cecil.TypeDefinition type) =>
        MetadataTokens.TypeDefinitionHandle((int)type.MetadataToken.RID);

    private void Check(Cecil.MetadataToken token)
    {
        if (token.RID != 0)
        {
            Check(MetadataTokens.EntityHandle(token.ToInt32()));
        }
    }

    private void Check(EntityHandle handle)
    {
        switch (handle.Kind)
        {
            case HandleKind.MethodDefinition:
                reader.GetMethodDefinition((MethodDefinitionHandle)handle).DecodeSignature(_marks, null);
                break;
            case HandleKind.FieldDefinition:
                reader.GetFieldDefinition((FieldDefinitionHandle)handle).DecodeSignature(_marks, null);
                break;
            case HandleKind.StandaloneSignature:
                reader.GetStandaloneSignature((StandaloneSignatureHandle)handle).DecodeLocalSignature(_marks, null);
                break;
            case HandleKind.TypeSpecification:
                reader.GetTypeSpecification((TypeSpecificationHandle)handle).DecodeSignature(_marks, null);
                break;
            case HandleKind.MethodSpecification:
                var instance = reader.GetMethodSpecification((MethodSpecificationHandle)handle);
                instance.DecodeSignature(_marks, null);
                Check(instance.Method);
                break;
            case HandleKind.MemberReference:
                var member = reader.GetMemberReference((MemberReferenceHandle)handle);
                _ = member.GetKind() == MemberReferenceKind.Field
                    ? member.DecodeFieldSignature(_marks, null)
                    : member.DecodeMethodSignature(_marks, null).ReturnType;
                Check(member.Parent);
                break;
        }
    }
}
