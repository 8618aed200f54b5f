namespace Memoize.Fody.Diagnostics;

/// <summary>Errors in how the project is set up.</summary>
internal static class SetupErrors
{
    public static Error UnknownSetting(string what) => new(
        50, $"<Memoize> in FodyWeavers.xml has {what}. It takes only the attributes Enabled and DefaultMaxSize.");

    public static Error BadSetting(string name, string value, string wanted) => new(
        51, $"<Memoize> in FodyWeavers.xml has {name}=\"{value}\". Write {wanted}.");

    public static Error VersionMismatch(string what) => new(
        52, $"the weaver and its references disagree about {what}. Use one version of all Memoize packages.");
}
