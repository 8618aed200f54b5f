using Memoize.CompilerServices;

namespace Tests.Weaving.Analysis;

/// <summary>Bodies that only compare share a context, so none of them may run other code that is unseen.</summary>
public class ComparerAnalysisTests
{
    private const string Source = """
        using System.Collections.Immutable;

        class Yes
        {
            [Memoize] int LooksUp(Dictionary<Node, int> d, Node node) => d[node];
            [Memoize] int Tries(Dictionary<string, int> d) => d.TryGetValue("a", out var n) ? n : 0;
            [Memoize] bool InSet(HashSet<Node> set, Node node) => set.Contains(node);
            [Memoize] bool InList(List<Node> list, Node node) => list.Contains(node);
            [Memoize] bool Sorted(SortedSet<Node> set, Node node) => set.Contains(node);
            [Memoize] int Immutable(ImmutableDictionary<Node, int> d, Node node) => d[node];
            [Memoize] bool ThroughAHelper(HashSet<Node> set) => Helper(set);
            [Memoize] bool ThroughMemoized(HashSet<Node> set, Node node) => InSet(set, node);
            static bool Helper(HashSet<Node> set) => set.Contains(new Node());
        }

        class No
        {
            [Memoize] int NotEvenThat(int n) => n + 1;
            [Memoize] bool Tells(HashSet<int> set) => Memo.DoNotCache(set.Contains(1));
            [Memoize] bool CallsOneThatTells(HashSet<int> set) => set.Contains(2) && Tells(set);
            [Memoize] bool Predicate(List<int> list, Predicate<int> test) => list.Exists(test);
            [Memoize] bool Sequence(HashSet<int> set, IEnumerable<int> other) => set.Overlaps(other);
            [Memoize] int Constructs(IEnumerable<int> items) => new HashSet<int>(items).Count;
            [Memoize] bool Interface(ISet<int> set) => set.Contains(1);
            [Memoize] bool Linq(HashSet<int> set) => set.Any();
            [Memoize] bool Starts(HashSet<int> set) => set.Contains(Task.Run(() => 1).Result);
        }

        class Node;
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_a_collection_s_comparer_is_let_pass(bool optimize) =>
        Analysed.OnlyYesHas(MethodTraits.OnlyCompares, Source, optimize);

    [Theory]
    [InlineData("Task.Delay(1).Wait()")]
    [InlineData("Console.WriteLine()")]
    public void A_struct_enumerator_does_not_reach_another_type_s_Dispose(string statement) => Analysed.OnlyYesHas(
        MethodTraits.OnlyCompares,
        $$"""
        class Yes
        {
            [Memoize] int Keys(Dictionary<int, int> d) { var n = 0; foreach (var key in d.Keys) n += key; return n; }
            [Memoize] int Sorted(SortedSet<int> set) { var n = 0; foreach (var item in set) n += item; return n; }
        }

        class No
        {
            [Memoize] int Disposes(IDisposable any) { any.Dispose(); return 1; }
        }

        class Unrelated : IDisposable
        {
            public void Dispose() => {{statement}};
        }
        """,
        optimize: true);
}
