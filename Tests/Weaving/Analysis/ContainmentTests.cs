using Memoize.CompilerServices;

namespace Tests.Weaving.Analysis;

/// <summary>A self-contained body runs without a frame, so whatever it told <c>Memo</c> would be lost.</summary>
public class ContainmentTests
{
    private const string Source = """
        using System.Numerics;

        class Yes
        {
            [Memoize] static long Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);
            [Memoize] static BigInteger Big(int n) => n < 2 ? 1 : Big(n - 1) * n;
            [Memoize] int Text(string a, int i) => i == a.Length ? 0 : Math.Max(a[i], Text(a, i + 1));
            [Memoize] int Grid(int[,] grid, List<int> list) => grid[0, 0] + list[list.Count - 1];
            [Memoize] int Loops(List<Node> list) { var n = 0; foreach (var node in list) n++; return n; }
            [Memoize] int Spans(ReadOnlySpan<int> all) { var n = 0; foreach (var one in all) n += one; return n; }
            [Memoize] int Pairs(Dictionary<Node, int> d) { var n = 0; foreach (var (_, v) in d) n += v; return n; }
            [Memoize] int Sets(HashSet<int> set) { var n = 0; foreach (var one in set) n += one; return n; }
            [Memoize] int Fixed(System.Collections.Immutable.ImmutableArray<int> all) => all[all.Length - 1];
            [Memoize] int Edits(List<int> list) { list.Insert(0, 1); list.RemoveAt(1); return list.Count; }
            [Memoize] int Fills(int[] a) { Array.Fill(a, 1); Array.Resize(ref a, 2); return a[0]; }
            [Memoize] int Copies(int[] a, int[] b) { Array.Copy(a, b, 1); Array.Clear(a); return b[0]; }
            [Memoize] string Formats(int x) => $"{x:D3} items";
            [Memoize] int Throws(int x) => x < 0 ? throw new ArgumentOutOfRangeException(nameof(x)) : x;
            [Memoize] int SealedCall(Leaf leaf) => leaf.Own() + new Box<int>().Get();
            [Memoize(Key = nameof(Tagged))] int OwnKeyRunsOutside(int x) => x;
            [Memoize(GrowStack = true)] int Grows() => 1;
            [Memoize] int CallsGrowing() => Grows();
            int Tagged(int x) => Memo.DoNotCache(x);
            static int Captures(int[] a) { [Memoize] int Go(int i) => i < 0 ? 0 : a[i] + Go(i - 1); return Go(1); }
        }

        unsafe class No
        {
            [Memoize] int Direct() => Memo.DoNotCache(1);
            [Memoize] int ThroughMemoized() => Direct();
            [Memoize] int ThroughACycle(int n) => Ping(n);
            int Ping(int n) => n == 0 ? Direct() : ThroughACycle(n - 1);
            [Memoize] int ThroughAGeneric() => new Box<int>().Tell<string>();
            [Memoize] int TheOtherOverload() => new Box<int>().Get(1);
            [Memoize] int Constructor() => new Loud().Value;
            [Memoize] int Operator(Loud loud) => loud + 1;
            [Memoize] int Virtual(Node node) => node.Weight();
            [Memoize] int Interface(IComparable<int> other) => other.CompareTo(1);
            [Memoize] int Constrained<T>(T x) where T : IDefault => x.Get();
            [Memoize] int StaticVirtual<T>() where T : IDefault => T.Zero();
            [Memoize] int New<T>() where T : new() => new T() is null ? 0 : 1;
            [Memoize] int Delegate(Func<int> f) => f();
            [Memoize] int Pointer([NotKey] delegate*<int> f) => f();
            [Memoize] int Extern() => Native();
            [System.Runtime.InteropServices.DllImport("c")] static extern int Native();
            [Memoize] string Interpolates(Node node) => $"{node}";
            [Memoize] string Concatenates(object o) => string.Concat(o, o);
            [Memoize] string FormatsWith(IFormatProvider p) => 1.ToString(p);
            [Memoize] int Converts<T>() where T : IBinaryInteger<T> => double.ConvertToInteger<T>(1) is null ? 0 : 1;
            [Memoize] bool Compares(List<Node> list, Node node) => list.Contains(node);
            [Memoize] int LooksUp(Dictionary<Node, int> d, Node node) => d[node];
            [Memoize] int Loops(IEnumerable<int> all) { var n = 0; foreach (var one in all) n += one; return n; }
            [Memoize] int Disposes(IDisposable thing) { using (thing) return 1; }
            [Memoize] int DisposesAny<T>(T thing) where T : IDisposable { using (thing) return 1; }
            [Memoize] int DisposesStruct(LoudStruct thing) { using (thing) return 1; }
            [Memoize] int Enumerates(IEnumerable<int> items) => new List<int>(items).Count;
            [Memoize] int OtherThread() => Task.Run(() => 1).Result;
            [Memoize] Task<int> Async() => null!;
            [Memoize] bool CallsAsync() => Async() is null;
            [Memoize] IEnumerable<int> Lazy() { yield return 1; }
            [Memoize] object MayBeATask(object o) => o;
            [Memoize] T MayBeATaskToo<T>(T x) => x;
            [Memoize(RefreshAfter = "1s")] int Refreshes() => 1;
            [Memoize] int CallsRefreshing() => Refreshes();
            [Memoize] int CallsOneWithKey() => Helped.Keyed(1);
            [Memoize] int CallsOneWithCopy() => Helped.Copied();
            [Memoize] int CallsOneWithStore() => Helped.Stored();
        }

        static class Helped
        {
            [Memoize(Key = nameof(Tell))] public static int Keyed(int x) => x;
            [Memoize(Copy = nameof(Tell))] public static int Copied() => 1;
            [Memoize(Store = nameof(Store))] public static int Stored() => 1;
            static int Tell(int x) => Memo.DoNotCache(x);
            static MemoStore Store => Memo.DoNotCache(new MemoStore());
        }

        class Box<T>
        {
            public int Get() => 1;
            public int Get(T x) => Tell<T>();
            public int Tell<U>() => Memo.DoNotCache(1);
        }

        class Loud
        {
            public int Value = Memo.DoNotCache(1);
            public static int operator +(Loud a, int b) => Memo.DoNotCache(b);
        }

        struct LoudStruct : IDisposable { public void Dispose() => Memo.DoNotCache(1); }
        class Node { public virtual int Weight() => 1; }
        sealed class Leaf : Node { public int Own() => base.Weight(); }
        interface IDefault { int Get() => 1; static virtual int Zero() => 0; }
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_bodies_that_cannot_reach_Memo_are_self_contained(bool optimize) =>
        Analysed.OnlyYesHas(MethodTraits.SelfContained, Source, optimize);
}
