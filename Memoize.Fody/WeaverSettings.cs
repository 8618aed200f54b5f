using System.Globalization;
using System.Xml.Linq;

namespace Memoize.Fody;

/// <summary>The <c>Memoize</c> element of FodyWeavers.xml.</summary>
internal sealed record WeaverSettings(bool Enabled = true, int? DefaultMaxSize = null)
{
    public static WeaverSettings Read(XElement element, ErrorLog log)
    {
        var settings = new WeaverSettings();
        foreach (var attribute in element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            settings = settings.With(attribute, log);
        }

        if (element.Elements().FirstOrDefault() is { } child)
        {
            log.Report(SetupErrors.UnknownSetting($"the element <{child.Name.LocalName}>"));
        }
        else if (!string.IsNullOrWhiteSpace(element.Value))
        {
            log.Report(SetupErrors.UnknownSetting($"the text \"{element.Value.Trim()}\""));
        }

        return settings;
    }

    private WeaverSettings With(XAttribute attribute, ErrorLog log)
    {
        var name = attribute.Name.ToString();
        var text = attribute.Value.Trim().ToLowerInvariant();
        switch (name)
        {
            case nameof(Enabled) when text is "true" or "1" or "false" or "0":
                return this with { Enabled = text is "true" or "1" };
            case nameof(Enabled):
                log.Report(SetupErrors.BadSetting(name, attribute.Value, "true or false"));
                return this;
            case nameof(DefaultMaxSize) when IsPositive(text, out var size):
                return this with { DefaultMaxSize = size };
            case nameof(DefaultMaxSize):
                log.Report(SetupErrors.BadSetting(name, attribute.Value, "1 to 2147483647, in digits only"));
                return this;
            default:
                log.Report(SetupErrors.UnknownSetting($"the attribute {name}"));
                return this;
        }
    }

    private static bool IsPositive(string text, out int number) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out number) && number > 0;
}
