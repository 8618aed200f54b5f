using System.Reflection;
using System.Runtime.Loader;

namespace Compatibility.Support;

/// <summary>Stands for another process: today's packages and fixtures, with a library of their own.</summary>
internal sealed class OtherProcess : AssemblyLoadContext
{
    public static void Run(Type test, string method, params object[] arguments) => new OtherProcess()
        .LoadFromAssemblyName(test.Assembly.GetName())
        .GetType(test.FullName!, throwOnError: true)!
        .GetMethod(method, BindingFlags.Static | BindingFlags.NonPublic)!
        .Invoke(null, arguments);

    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name is { } name && (name == "Fixtures" || name.StartsWith("Memoize.", StringComparison.Ordinal))
            ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"))
            : null;
}
