using System.Xml.Linq;

namespace Memoize.Fody.Neighbours;

/// <summary>PropertyChanged.Fody reads a getter to learn which properties of its class it depends on.</summary>
internal static class Notifications
{
    /// <summary>A property whose setter would notify for the getter's, if only the weaver saw the getter.</summary>
    public static PropertyDefinition? FindLostSource(XElement weaver, MethodDefinition getter) =>
        weaver.Attribute("TriggerDependentProperties")?.Value.Trim().ToLowerInvariant() is not ("false" or "0")
        && getter.DeclaringType.Properties.FirstOrDefault(each => each.GetMethod == getter) is { } property
        && HasEvent(getter.DeclaringType) && Notifies(getter.DeclaringType) && Notifies(property)
            ? FindSource(property, [property])
            : null;

    private static bool HasEvent(TypeDefinition type) => type.Supertypes().Any(parent =>
        parent.FullName == "System.ComponentModel.INotifyPropertyChanged"
        || parent.Definition()?.HasAttribute(Mark("AddINotifyPropertyChangedInterface")) == true);

    private static bool Notifies(ICustomAttributeProvider member) => !member.HasAttribute(Mark("DoNotNotify"));

    // Leads through computed properties to one that is set.
    private static PropertyDefinition? FindSource(PropertyDefinition reader, HashSet<PropertyDefinition> seen) =>
        reader.DeclaringType.Properties
            .Where(source => Notifies(source) && Reads(reader, source) && !IsDeclared(reader, source))
            .Where(seen.Add)
            .Select(source => IsSettable(source) ? source : FindSource(source, seen))
            .FirstOrDefault(source => source is not null);

    private static bool IsSettable(PropertyDefinition property) =>
        property.SetMethod is { HasBody: true, IsStatic: false, ReturnType.IsRequiredModifier: false };

    private static bool Reads(PropertyDefinition reader, PropertyDefinition source) =>
        Uses(reader.GetMethod, Code.Call, Code.Callvirt).Contains(source.GetMethod)
        || Uses(reader.GetMethod, Code.Ldfld, Code.Ldflda).Intersect(Uses(source.GetMethod, Code.Ldfld))
            .Intersect(Uses(source.SetMethod, Code.Stfld, Code.Ldflda)).Any();

    private static bool IsDeclared(PropertyDefinition reader, PropertyDefinition source) =>
        NamesIn(reader, "DependsOn").Contains(source.Name) || NamesIn(source, "AlsoNotifyFor").Contains(reader.Name);

    private static IEnumerable<IMemberDefinition> Uses(MethodDefinition? method, params Code[] codes) =>
        method is { HasBody: true }
            ? method.Body.Instructions.Where(instruction => codes.Contains(instruction.OpCode.Code))
                .Select(instruction => (MemberReference)instruction.Operand)
                .Where(member => member.DeclaringType.OpenName() == method.DeclaringType.FullName)
                .Select(member => member.Resolve())
            : [];

    private static IEnumerable<object> NamesIn(PropertyDefinition property, string mark) =>
        (property.Attribute(Mark(mark))?.ConstructorArguments ?? [])
            .SelectMany(argument => argument.Value as CustomAttributeArgument[] ?? [argument])
            .Select(argument => argument.Value);

    private static string Mark(string name) => $"PropertyChanged.{name}Attribute";
}
