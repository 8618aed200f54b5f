namespace Memoize.Fody.Finding;

/// <summary>A method or a setter that is marked <c>[Invalidates]</c>, itself or through its property.</summary>
internal sealed record Writer(MethodDefinition Method, IReadOnlyList<CustomAttribute> Attributes);

/// <summary>Lists the writers of a module.</summary>
internal static class WriterFinder
{
    public static IReadOnlyList<Writer> Find(ModuleDefinition module, ErrorLog log) =>
    [
        .. module.GetTypes().Where(type => !CompilerNames.IsExtensionSkeleton(type))
            .SelectMany(type => Marks(type, log))
            .GroupBy(mark => mark.Method, mark => mark.Attribute)
            .Where(marks => !IsWoven(marks.Key))
            .Select(marks => new Writer(marks.Key, [.. marks])),
    ];

    private static bool IsWoven(MethodDefinition method) => method.HasBody
        && method.Body.Variables.Any(local => local.VariableType.FullName == "Memoize.CompilerServices.MemoWrite");

    private static IEnumerable<CustomAttribute> MarksOn(ICustomAttributeProvider member) => member.HasCustomAttributes
        ? member.CustomAttributes.Where(attribute => attribute.AttributeType.FullName == AttributeNames.Invalidates)
        : [];

    private static List<(MethodDefinition Method, CustomAttribute Attribute)> Marks(
        TypeDefinition type, ErrorLog log)
    {
        var marks = type.Methods.SelectMany(MarksOn, (method, attribute) => (method, attribute)).ToList();
        foreach (var (property, getter, setter) in Accessors.Of(type).Where(each => MarksOn(each.Property).Any()))
        {
            if (setter is null)
            {
                log.ReportWriter(getter!, WriterErrors.NoSetter);
            }
            else
            {
                marks.AddRange(MarksOn(property).Select(attribute => (setter, attribute)));
            }
        }

        return marks;
    }
}
