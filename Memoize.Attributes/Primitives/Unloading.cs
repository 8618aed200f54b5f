using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Loader;
#endif

namespace Memoize.Primitives;

/// <summary>
/// A plugin may carry its own copy of this library. Whatever that copy has registered with the process, such as a
/// meter or a timer, would keep the plugin loaded.
/// </summary>
internal static class Unloading
{
    /// <summary>Runs <paramref name="release"/> when this library's load context starts to unload, if ever.</summary>
    public static void Register(Action release)
    {
#if NET
        if (AssemblyLoadContext.GetLoadContext(typeof(Unloading).Assembly) is { IsCollectible: true } context)
        {
            context.Unloading += _ => release();
        }
#endif
    }

    /// <summary>A lasting table whose keys, such as <c>typeof(string)</c>, may outlive this library.</summary>
    public static ConditionalWeakTable<TKey, TValue> WeakTable<
        TKey, [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] TValue>()
        where TKey : class
        where TValue : class
    {
        var table = new ConditionalWeakTable<TKey, TValue>();
#if NET
        Register(table.Clear);
#endif
        return table;
    }
}
