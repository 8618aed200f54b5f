using System.Xml.Linq;
using Memoize.Fody.Finding;

namespace Memoize.Fody.Neighbours;

/// <summary>
/// Warns where a weaver that runs later would take the stub for the member's code. One that treats all methods alike
/// finds the moved body as well, and needs no warning.
/// </summary>
/// <remarks>
/// The order is not changed for the user: a check or a log that was meant for every call would move into the cache.
/// </remarks>
internal sealed class OrderRule(IReadOnlyList<XElement> later, WarningLog warnings)
{
    public void Check(IEnumerable<MarkedMember> members)
    {
        foreach (var method in members.Select(member => member.Method).Where(method => method.HasBody))
        {
            foreach (var weaver in later)
            {
                if (FindLoss(weaver, method) is { } loss)
                {
                    var name = weaver.Name.LocalName;
                    warnings.Report(method, new(
                        "MEMO120",
                        $"{name} runs after Memoize, and so does not see the body of '{DisplayNames.Of(method)}': "
                        + $"{loss}. List <{name} /> before <Memoize /> in FodyWeavers.xml."));
                }
            }
        }
    }

    private static string? FindLoss(XElement weaver, MethodDefinition method)
    {
        if (weaver.IsNamed("PropertyChanged"))
        {
            return Notifications.FindLostSource(weaver, method) is { } source
                ? $"a change of '{source.Name}' raises no event for it"
                : null;
        }

        // That one attribute moves with the body.
        var staying = method.CustomAttributes.Where(each => each != method.Attribute(AttributeNames.ConfigureAwait));
        return staying.FirstOrDefault(attribute => BelongsTo(weaver, attribute)) is { } found
            ? $"[{found.AttributeType.Name.Replace("Attribute", "")}] applies to the look-up in the cache instead"
            : null;
    }

    // An aspect is the user's own attribute, derived from one of the weaver's.
    private static bool BelongsTo(XElement weaver, CustomAttribute attribute) =>
        attribute.AttributeType.Supertypes()
            .Any(type => type.Definition() is { } definition && weaver.IsNamed(definition.Module.Assembly.Name.Name));
}
