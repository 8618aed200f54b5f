using System.Reflection;
using System.Runtime.CompilerServices;

namespace Compatibility.Binaries;

public sealed class LoadingTests
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static
        | BindingFlags.Public | BindingFlags.NonPublic;

    // These override by name, so one that has lost its base member still loads, and is silently never called.
    [FactOn(Builds.Released)]
    public void Every_woven_override_still_overrides()
    {
        string[] names =
        [
            "Copy", "CopyResult", "ExchangeTables", "InstanceOf", "Invoke", "KeyOf", "KeyValues", "LoadTables",
            "Probe", "StoreOf",
        ];

        Assert.Equal(names, CheckedOverrides(typeof(Runs).Assembly));
    }

    [FactOn(Builds.ReleasedNetStandard)]
    public void So_does_every_one_for_netstandard() => Assert.NotEmpty(CheckedOverrides(typeof(Runs).Assembly));

    [FactOn(Builds.ReleasedWithReleasedPackages)]
    public void So_does_every_one_in_the_released_Memoize_Distributed() =>
        Assert.NotEmpty(CheckedOverrides(typeof(DistributedMemo).Assembly));

    [FactOn(Builds.ReleasedWithReleasedPackages)]
    public void Every_method_of_the_released_binaries_compiles()
    {
        var methods = new[] { typeof(Runs), typeof(DistributedMemo), typeof(SqliteMemo) }
            .SelectMany(type => type.Assembly.GetTypes())
            .SelectMany(type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
            .Where(method => !method.ContainsGenericParameters && method.GetMethodBody() is not null);

        Assert.All(methods, method => RuntimeHelpers.PrepareMethod(method.MethodHandle));
    }

    private static IEnumerable<string> CheckedOverrides(Assembly assembly)
    {
        var library = typeof(Memo).Assembly;
        var overrides = assembly.GetTypes().Where(type => type.BaseType?.Assembly == library)
            .SelectMany(type => type.GetMethods(Declared))
            .Where(method => method.IsVirtual && !method.Attributes.HasFlag(MethodAttributes.NewSlot))
            .ToList();

        Assert.All(overrides, method => Assert.NotEqual(assembly, method.GetBaseDefinition().DeclaringType!.Assembly));
        return overrides.Select(method => method.Name).Distinct().Order(StringComparer.Ordinal);
    }
}
