using System.Runtime.Versioning;
using Mono.Cecil;

namespace Memoize.Verifier.Loading;

/// <summary>The framework that an assembly was compiled for.</summary>
internal sealed record TargetFramework(string Identifier, Version Version)
{
    public static TargetFramework? Of(ModuleDefinition module)
    {
        if (module.Assembly.Attribute(typeof(TargetFrameworkAttribute).FullName!)?.ConstructorArguments
            is not [{ Value: string moniker }])
        {
            return null;
        }

        var name = new FrameworkName(moniker);
        return new TargetFramework(name.Identifier, name.Version);
    }
}
