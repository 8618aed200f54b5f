using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using ZiggyCreatures.Caching.Fusion;

namespace Memoize.Distributed;

/// <summary>
/// Keeps the level installed for a host's life. A host creates all its services before it starts the first, and the
/// container disposes this one before the cache that it was made from.
/// </summary>
internal sealed class HostedInstallation(IServiceProvider services) : IHostedService, IDisposable
{
    private readonly Installation _installation = new(
        services.GetService<IFusionCache>() ?? throw new InvalidOperationException(
            "AddDistributedMemo needs an IFusionCache, and the container has none. Call services.AddFusionCache(), "
            + "or pass a named cache to DistributedMemo.Use."),
        new Reporter(services.GetService<ILoggerFactory>()?.CreateLogger("Memoize.Distributed")),
        TimeProvider.System);

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _installation.Dispose();
}
