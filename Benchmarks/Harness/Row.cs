using System.Reflection;

namespace Benchmarks.Harness;

internal sealed record Row(RowAttribute Spec, MethodInfo Ours, MethodInfo? Peer)
{
    public string? PeerName => Peer?.GetCustomAttribute<BenchmarkAttribute>()?.Description;
}
