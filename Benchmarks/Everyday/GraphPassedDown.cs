namespace Benchmarks.Everyday;

/// <summary>The longest path through an acyclic graph, given as adjacency lists.</summary>
public class GraphPassedDown
{
    private const int Nodes = 3000;

    private readonly Dictionary<int, List<int>> _graph = Inputs.Numbers(4 * Nodes, below: 40).Chunk(4).Index()
        .ToDictionary(
            node => node.Index,
            node => node.Item.Select(step => node.Index + step).Where(next => next < Nodes).ToList());

    [Row("A graph of 3,000 nodes passed down unchanged", nameof(ByHand), Target = 2)]
    public int Woven() => Longest(_graph, 0);

    [Benchmark(Description = "`Dictionary`")]
    public int ByHand() => Longest(_graph, 0, []);

    [Memoize]
    private static int Longest(Dictionary<int, List<int>> graph, int node)
    {
        var longest = 0;
        foreach (var next in graph[node])
        {
            longest = Math.Max(longest, 1 + Longest(graph, next));
        }

        return longest;
    }

    private static int Longest(Dictionary<int, List<int>> graph, int node, Dictionary<int, int> cache)
    {
        if (cache.TryGetValue(node, out var longest))
        {
            return longest;
        }

        foreach (var next in graph[node])
        {
            longest = Math.Max(longest, 1 + Longest(graph, next, cache));
        }

        return cache[node] = longest;
    }
}
