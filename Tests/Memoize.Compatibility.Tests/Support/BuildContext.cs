using System.Reflection;
using System.Runtime.Loader;

namespace Compatibility.Support;

/// <summary>
/// Loads the tests again, bound to one build. The builds cannot have names of their own, because a shared key holds
/// the assembly's name. Everything else, today's library included, comes from the default context.
/// </summary>
internal sealed class BuildContext(Builds build) : AssemblyLoadContext(build.ToString())
{
    public Type TwinOf(Type test) => LoadFromAssemblyPath(test.Assembly.Location).GetType(test.FullName!, true)!;

    protected override Assembly? Load(AssemblyName assemblyName) => (assemblyName.Name, build) switch
    {
        ("Fixtures", Builds.Today or Builds.TodayWithReleasedPackages) => LoadFromAssemblyPath(Files.TodaysFixtures),
        ("Fixtures", Builds.ReleasedNetStandard) => LoadFromAssemblyPath(Files.Released(Files.NetStandardFixtures)),
        ("Fixtures", _) => LoadFromAssemblyPath(Files.Released(Files.Fixtures)),
        ("Memoize.Distributed" or "Memoize.Sqlite",
            Builds.TodayWithReleasedPackages or Builds.ReleasedWithReleasedPackages) =>
            LoadFromAssemblyPath(Files.Released($"{assemblyName.Name}.dll")),
        _ => null,
    };
}
