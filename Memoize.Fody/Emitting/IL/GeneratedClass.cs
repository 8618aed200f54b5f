namespace Memoize.Fody.Emitting.IL;

/// <summary>A private class beside a marked method, generic over the type parameters of both it and its type.</summary>
internal sealed class GeneratedClass
{
    private readonly TypeDefinition _definition;
    private readonly GenericScope _scope;

    public GeneratedClass(KnownTypes known, MethodDefinition method, string name, TypeReference baseType)
    {
        var host = method.DeclaringType;
        List<GenericParameter> parameters = [.. host.GenericParameters, .. method.GenericParameters];
        var split = host.GenericParameters.Count;
        _definition = new(
            "", name, TypeAttributes.NestedPrivate | TypeAttributes.Sealed | TypeAttributes.BeforeFieldInit);
        host.NestedTypes.Add(_definition);
        _scope = GenericScope.Declare(
            known, _definition, parameters, copies => new([.. copies.Take(split)], [.. copies.Skip(split)]));
        _definition.BaseType = _scope.Type(baseType);
        known.MarkGenerated(_definition);
        Type = _definition.Of(parameters);
        BaseType = baseType;
    }

    public TypeReference Type { get; }

    public TypeReference BaseType { get; }

    public FieldUse AddField(string name, FieldAttributes attributes, TypeReference type)
    {
        var field = new FieldDefinition(name, attributes, _scope.Type(type));
        _definition.Fields.Add(field);
        return new FieldUse(field, Type);
    }

    public MethodUse AddMethod(
        string name,
        MethodAttributes attributes,
        TypeReference returnType,
        IEnumerable<(string Name, TypeReference Type)> parameters,
        Action<ILWriter> write)
    {
        var method = new MethodDefinition(name, attributes | MethodAttributes.HideBySig, _scope.Type(returnType));
        foreach (var parameter in parameters)
        {
            method.Parameters.Add(new(parameter.Name, ParameterAttributes.None, _scope.Type(parameter.Type)));
        }

        _definition.Methods.Add(method);
        ILWriter.Write(method, _scope, write);
        return new MethodUse(method, Type, []);
    }

    public MethodUse AddConstructor(bool isStatic, Action<ILWriter> write) => AddMethod(
        isStatic ? ".cctor" : ".ctor",
        MethodAttributes.SpecialName | MethodAttributes.RTSpecialName
            | (isStatic ? MethodAttributes.Static | MethodAttributes.Private : MethodAttributes.Public),
        _scope.Known.Void,
        [],
        write);

    public void Override(string name, Action<ILWriter> write)
    {
        var overridden = _scope.Known.Method(BaseType, name, method => method.IsVirtual);
        var substitution = Substitution.On(overridden.Owner);
        AddMethod(
            name,
            MethodAttributes.Virtual
                | (overridden.Definition.IsPublic ? MethodAttributes.Public : MethodAttributes.Family),
            overridden.ReturnType,
            overridden.Definition.Parameters.Select(p => (p.Name, substitution.Apply(p.ParameterType))),
            write);
    }
}
