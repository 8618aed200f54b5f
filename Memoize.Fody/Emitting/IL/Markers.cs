using System.Diagnostics;

namespace Memoize.Fody.Emitting.IL;

/// <summary>Attributes that keep generated members out of stack traces, debuggers and coverage reports.</summary>
internal static class Markers
{
    public static void MarkGenerated(this KnownTypes known, TypeDefinition type)
    {
        Add(known, type, AttributeNames.CompilerGenerated);
        Add(known, type, "System.Diagnostics.StackTraceHiddenAttribute");
    }

    /// <summary>Adds a field for caches to a type of the user's, or to a closure.</summary>
    public static FieldDefinition AddHiddenField(this KnownTypes known, TypeDefinition type, string name)
    {
        var access = CompilerNames.IsClosure(type) ? FieldAttributes.Public : FieldAttributes.Private;
        var field = new FieldDefinition(name, access | FieldAttributes.NotSerialized, known.Object);
        Add(known, field, AttributeNames.CompilerGenerated);
        Add(known, field, "System.Diagnostics.DebuggerBrowsableAttribute", (int)DebuggerBrowsableState.Never);
        type.Fields.Add(field);
        return field;
    }

    private static void Add(KnownTypes known, ICustomAttributeProvider target, string name, params object[] arguments)
    {
        if (known.TryFramework(name) is not { } type)
        {
            return;
        }

        var constructor = new GenericScope(known, Substitution.None).Method(known.Constructor(type, arguments.Length));
        var attribute = new CustomAttribute(constructor);
        foreach (var parameter in constructor.Parameters)
        {
            attribute.ConstructorArguments.Add(new(parameter.ParameterType, arguments[parameter.Index]));
        }

        target.CustomAttributes.Add(attribute);
    }
}
