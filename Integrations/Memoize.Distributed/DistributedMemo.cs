using System.Diagnostics.CodeAnalysis;
using Memoize.Distributed;
using Microsoft.Extensions.DependencyInjection;
using ZiggyCreatures.Caching.Fusion;

namespace Memoize;

/// <summary>Sets up the shared level of members with <c>[Memoize(Distributed = true)]</c>.</summary>
public static class DistributedMemo
{
    internal const string UsesReflection = "Shared keys and results are read and written by reflection.";

    /// <summary>
    /// Shares results through a cache's second level, backplane and distributed locker. It waits for the first answer
    /// from the server, at most five times the time limit, and goes on trying in the background if there is none.
    /// </summary>
    /// <param name="cache">
    /// The cache, which stays the caller's to dispose. Its <c>DistributedCacheHardTimeout</c>, or else two seconds, is
    /// the time limit of each exchange with the server.
    /// </param>
    /// <returns>What undoes it. Of several levels that are set up, the latest is used.</returns>
    [RequiresUnreferencedCode(UsesReflection)]
    [RequiresDynamicCode(UsesReflection)]
    public static IDisposable Use(IFusionCache cache)
    {
        ArgumentNullException.ThrowIfNull(cache);
        return new Installation(cache, new Reporter(), TimeProvider.System);
    }

    /// <summary>
    /// Shares results through the container's <see cref="IFusionCache"/>, from before the host starts its services
    /// until it is disposed. Problems are also written to the container's logger.
    /// </summary>
    [RequiresUnreferencedCode(UsesReflection)]
    [RequiresDynamicCode(UsesReflection)]
    public static IServiceCollection AddDistributedMemo(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        return services.AddHostedService<HostedInstallation>();
    }
}
