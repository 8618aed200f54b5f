using Memoize.Verifier.Types;
using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>What was marked in a module, and what the weaver made of it.</summary>
internal sealed class WovenModule
{
    public WovenModule(ModuleDefinition module)
    {
        Module = module;
        CachedMethods = [.. module.GetTypes().Select(CachedMethod.Of).OfType<CachedMethod>()];
        var byStub = CachedMethods.ToLookup(cached => cached.Stub);
        Members =
        [
            .. module.GetTypes().SelectMany(Marks).DistinctBy(marked => marked.Method).Select(marked =>
                new MarkedMember(marked.Method, marked.Mark, byStub[marked.Method].FirstOrDefault())),
        ];
        Writers =
        [
            .. module.GetTypes().SelectMany(WriterMarks).GroupBy(marked => marked.Method, marked => marked.Mark).Select(
                marks => new Writer(marks.Key, byStub[marks.Key].FirstOrDefault()?.Body ?? marks.Key, [.. marks])),
        ];
    }

    public ModuleDefinition Module { get; }

    public IReadOnlyList<CachedMethod> CachedMethods { get; }

    public IReadOnlyList<MarkedMember> Members { get; }

    public IReadOnlyList<Writer> Writers { get; }

    /// <summary>Every method that the weaver wrote or moved, and those that it made reset a cache.</summary>
    public IEnumerable<MethodDefinition> TouchedMethods()
    {
        var caches = CachedMethods.SelectMany(cached => cached.Stub?.Instructions() ?? [])
            .Select(Library.LocalMember).OfType<FieldDefinition>().ToHashSet();
        var resetting = Module.AllMethods().Where(method =>
            method.Instructions().Any(at => at.LocalMember() is FieldDefinition field && caches.Contains(field)));
        return CachedMethods.SelectMany(cached => cached.AllMethods).Union(resetting)
            .Union(Writers.Select(writer => writer.Code));
    }

    private static IEnumerable<(MethodDefinition Method, CustomAttribute Mark)> Marks(TypeDefinition type) =>
        from marked in type.Methods.Select(method => (Method: method, Mark: method.Mark()))
            .Concat(type.Properties.Select(property =>
                (Method: property.GetMethod ?? property.SetMethod, Mark: property.Mark())))
        where marked.Mark is not null
        select (Implementation(marked.Method), marked.Mark);

    private static IEnumerable<(MethodDefinition Method, CustomAttribute Mark)> WriterMarks(TypeDefinition type) =>
        from member in type.Methods.Concat<IMemberDefinition>(type.Properties)
        from mark in member.CustomAttributes
        where mark.AttributeType.FullName == "Memoize.InvalidatesAttribute"
        let method = member is PropertyDefinition property ? property.SetMethod ?? property.GetMethod : member
        select (Implementation((MethodDefinition)method), mark);

    /// <summary>A C# 14 extension member is declared on a skeleton, and runs as a method of the outer class.</summary>
    private static MethodDefinition Implementation(MethodDefinition method)
    {
        if (method.Attribute("System.Runtime.CompilerServices.ExtensionMarkerAttribute")?.ConstructorArguments
            is not [{ Value: string markerName }])
        {
            return method;
        }

        // The marker's only method declares the receiver.
        var group = method.DeclaringType;
        var marker = group.NestedTypes.First(type => type.Name == markerName);
        var receiver = marker.Methods[0].Parameters.Take(method.IsStatic ? 0 : 1);
        var arity = group.GenericParameters.Count;
        var signature = Signature(receiver.Concat(method.Parameters), method.ReturnType, arity);
        return group.DeclaringType.Methods.FirstOrDefault(
            candidate => candidate.Name == method.Name
                && candidate.GenericParameters.Count == arity + method.GenericParameters.Count
                && Signature(candidate.Parameters, candidate.ReturnType, 0) == signature,
            method);
    }

    private static string Signature(IEnumerable<ParameterDefinition> parameters, TypeReference result, int typeArity) =>
        string.Join(";", parameters.Select(parameter => parameter.ParameterType).Append(result)
            .Select(type => Names.ByPosition(type, typeArity)));
}
