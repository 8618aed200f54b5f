namespace Tests.Weaving.Analysis;

/// <summary>Bodies that may write to the argument <c>a</c>, so that its key cannot be reused.</summary>
public class HiddenWriteTests
{
    /// <summary>The declaration of an enumerator, from after its name up to the body of <c>MoveNext</c>.</summary>
    internal const string Enumerator = """
        : IEnumerator<int> { public int Current => 0; object IEnumerator.Current => 0; public void Reset() { }
        public void Dispose() { } public bool MoveNext()
        """;

    /// <summary>The rest of the declaration of a sequence whose enumerator is an <c>E</c>.</summary>
    internal const string Sequence = """
        : IEnumerable<int> { public IEnumerator<int> GetEnumerator() => new E();
        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator(); }
        """;

    [Theory]
    [InlineData("int[]", "a[0] = 1;", "")]
    [InlineData("int[]", "a[0]++;", "")]
    [InlineData("int[,]", "a[0, 0] = 1;", "")]
    [InlineData("int[,]", "a[0, 0]++;", "")]
    [InlineData("int[]", "Array.Sort(a);", "")]
    [InlineData("int[]", "Array.Sort(new int[2], a);", "")]
    [InlineData("int[]", "Array.Reverse(a);", "")]
    [InlineData("int[]", "Array.Fill(a, 1);", "")]
    [InlineData("int[]", "Array.Clear(a);", "")]
    [InlineData("int[]", "Array.Copy(new int[1], a, 1);", "")]
    [InlineData("int[]", "Buffer.BlockCopy(new long[1], 0, a, 0, 4);", "")]
    [InlineData("int[]", "new List<int> { 1 }.CopyTo(a);", "")]
    [InlineData("int[]", "a.SetValue(1, 0);", "")]
    [InlineData("int[]", "Random.Shared.Shuffle(a);", "")]
    [InlineData("int[]", "((IList)a)[0] = 1;", "")]
    [InlineData("char[]", "i.ToString().CopyTo(0, a, 0, 1);", "")]
    [InlineData("char[]", "i.TryFormat(a, out _);", "")]
    [InlineData(
        "char[]",
        """
        a.AsSpan().TryWrite($"{i}", out _);
        """,
        "")]
    [InlineData("byte[]", "Encoding.UTF8.GetBytes(i.ToString(), 0, 1, a, 0);", "")]
    [InlineData("List<int>", "a.Add(1);", "")]
    [InlineData("List<int>", "a.Reverse();", "")]
    [InlineData("IReadOnlyList<int>", "(a as List<int>)?.Clear();", "")]
    [InlineData("IEnumerable<int>", "((int[])a.AsEnumerable())[0] = 1;", "")]
    [InlineData("List<int>", "IEnumerable<int> e = a; ((List<int>)e).Clear();", "")]
    [InlineData("HashSet<int>", "a.UnionWith([1]);", "")]
    [InlineData("Dictionary<int, int>", "a.TryAdd(1, 1);", "")]
    [InlineData("IDictionary<int, int>", "a.Remove(1, out _);", "")]
    [InlineData("LinkedList<int>", "a.First!.Value = 1;", "")]
    [InlineData("Stack<int>", "a.TryPop(out _);", "")]
    [InlineData("BitArray", "a.Not();", "")]
    [InlineData("byte[]", "BitConverter.TryWriteBytes(a, i);", "")]
    [InlineData("System.Drawing.Point[]", "a[0].Offset(1, 1);", "")]
    [InlineData("System.Drawing.Point[]", "a[0].X++;", "")]
    [InlineData("ImmutableArray<int>.Builder", "a.Add(1);", "")]
    public void A_direct_write_prevents_the_proof(string type, string statements, string others) =>
        Proved.KeysNothingOnce(Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData("int[]", "a.AsSpan()[0] = 1;", "")]
    [InlineData("int[]", "Span<int> s = a; s[1..].Clear();", "")]
    [InlineData("int[]", "var s = new Span<int>(a); s[0] = 1;", "")]
    [InlineData("int[]", "Span<int> s = new int[1]; ref var r = ref s; r = a; s[0] = 1;", "")]
    [InlineData(
        "int[]",
        "Span<int> s = new int[1]; Aim(ref s, a); s[0] = 1;",
        "void Aim(ref Span<int> s, int[] a) => s = a;")]
    [InlineData("int[]", "foreach (ref var x in a.AsSpan()) x = 1;", "")]
    [InlineData("int[]", "a.AsMemory().Span[0] = 1;", "")]
    [InlineData("int[]", "var s = new ArraySegment<int>(a); s[0] = 1;", "")]
    [InlineData("int[]", "IList<int> s = new ArraySegment<int>(a); s[0] = 1;", "")]
    [InlineData("int[]", "new Collection<int>(a)[0] = 1;", "")]
    [InlineData("int[]", "new W(a)[0] = 1;", "class W(int[] a) : Collection<int>(a);")]
    [InlineData("byte[]", "new System.IO.MemoryStream(a).WriteByte(1);", "")]
    [InlineData("int[]", "ref var r = ref i > 1 ? ref a[0] : ref i; r = 1;", "")]
    [InlineData("int[]", "First(a) = 1;", "ref int First(int[] b) => ref b[0];")]
    [InlineData("int[]", "int.TryParse(i.ToString(), out a[0]);", "")]
    [InlineData("int[]", "Set(out a[0]);", "void Set(out int x) => x = 1;")]
    [InlineData("int[]", "Interlocked.Increment(ref a[0]);", "")]
    [InlineData("int[]", "fixed (int* p = a) p[1] = 1;", "")]
    [InlineData("int[]", "var s = new ReadOnlySpan<int>(a); fixed (int* p = s) *p = 1;", "")]
    [InlineData("int[]", "*_p = 1;", "byte* _p;")]
    [InlineData("int[]", "Unsafe.As<long[]>(a)[0] = 1;", "")]
    [InlineData("int[]", "MemoryMarshal.AsBytes(a.AsSpan())[0] = 1;", "")]
    [InlineData("int[]", "var r = new R { S = a }; r.S[0] = 1;", "ref struct R { public Span<int> S; }")]
    [InlineData("List<int>", "CollectionsMarshal.AsSpan(a)[0] = 1;", "")]
    [InlineData("List<int>", "CollectionsMarshal.SetCount(a, 0);", "")]
    [InlineData("Dictionary<int, int>", "CollectionsMarshal.GetValueRefOrNullRef(a, 1)++;", "")]
    [InlineData("Dictionary<string, int>", "a.GetAlternateLookup<ReadOnlySpan<char>>().Remove(default);", "")]
    public void So_does_one_through_an_address_or_a_view(string type, string statements, string others) =>
        Proved.KeysNothingOnce(Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData("int[][]", "a[0][0] = 1;", "")]
    [InlineData("List<int>[]", "foreach (var row in a) row.Add(1);", "")]
    [InlineData("Dictionary<int, List<int>>", "if (a.TryGetValue(i, out var row)) row.Clear();", "")]
    [InlineData("List<List<int>>", "var b = new List<List<int>>(a); b[0].Add(1);", "")]
    [InlineData("int[][]", "var b = (int[][])a.Clone(); b[0][0] = 1;", "")]
    [InlineData("int[]", "var t = new int[2][]; t[0] = new int[1]; t[1] = a; t[i][0] = 1;", "")]
    [InlineData("int[]", "var t = new int[1][]; Put(t, a); t[0][0] = 1;", "void Put(int[][] t, int[] a) => t[0] = a;")]
    [InlineData("int[]", "var t = new int[1][]; Array.Fill(t, a); t[0][0] = 1;", "")]
    [InlineData("int[]", "var t = new int[1][]; ref var r = ref t[0]; r = a; t[0][0] = 1;", "")]
    [InlineData("int[]", "var t = new int[1][]; var u = i > 1 ? t : new int[2][]; u[0] = a; t[0][0] = 1;", "")]
    [InlineData("int[]", "var t = new int[1][]; _t = t; _t[0] = a; t[0][0] = 1;", "int[][] _t;")]
    [InlineData("int[]", "var t = new int[1][]; var u = new[] { t }; u[0][0] = a; t[0][0] = 1;", "")]
    [InlineData("(int X, int Y)[]", "a[0].X = 1;", "")]
    [InlineData("P[]", "a[0].Move();", "struct P { int _x; public void Move() => _x++; }")]
    [InlineData("List<(int, int[] Row)>", "a[0].Row[0] = 1;", "")]
    [InlineData("Tuple<int, List<int>>", "a.Item2.Add(1);", "")]
    [InlineData("ImmutableList<int[]>", "a[0][0] = 1;", "")]
    [InlineData("List<R>", "a[0].Row[0] = 1;", "record R(int[] Row);")]
    [InlineData("List<R>", "a[0].X = 1;", "record R { public int X { get; set; } }")]
    [InlineData(
        "object[]",
        "((I)a[0]).Move();",
        "interface I { void Move(); } struct P : I { int _x; public void Move() => _x++; }")]
    [InlineData("S[]", "a[0].B[0] = 1;", "struct S { public fixed int B[2]; }")]
    [InlineData("S[]", "a[0][1] = 1;", "[InlineArray(2)] struct S { int _first; }")]
    [InlineData("IList", "((R)a[0]).X = 1;", "record R { public int X { get; set; } }")]
    [InlineData("Own", "_r.X = 1;", "R _r; record R { public int X { get; set; } } class Own : ArrayList;")]
    [InlineData("Vector2[]", "First(a).X++;", "ref Vector2 First(Vector2[] b) => ref b[0];")]
    public void So_does_one_to_a_part(string type, string statements, string others) =>
        Proved.KeysNothingOnce(Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData("List<P>", "a[0].X++;", "class P { public int X; public override bool Equals(object o) => X > 0; }")]
    [InlineData(
        "ImmutableList<P>",
        "a[0].X++;",
        "class P : IEquatable<P> { public int X; bool IEquatable<P>.Equals(P p) => p.X == X; }")]
    [InlineData(
        "P[]",
        "a[0].Row.Add(1);",
        "class B { public List<int> Row; public override bool Equals(object o) => Row.Count > 0; } class P : B;")]
    [InlineData(
        "P[]",
        "a[0].N.X++;",
        "class Node { public int X; } record struct P(Node N) { public bool Equals(P p) => p.N.X == N.X; }")]
    [InlineData(
        "P[]",
        "_all.AddLast(1);",
        """
        LinkedList<int> _all;
        class P(LinkedListNode<int> node) { public override bool Equals(object o) => node.Next is null; }
        """)]
    public void So_does_one_to_what_an_items_Equals_may_read(string type, string statements, string others) =>
        Proved.KeysNothingOnce(Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData("int[]", "_b[0] = 1;", "int[] _b;")]
    [InlineData("int[]", "s_b[0] = 1;", "static uint[] s_b;")]
    [InlineData("int[]", "_b[0] = DayOfWeek.Monday;", "DayOfWeek[] _b;")]
    [InlineData("string[]", "_b[0] = null;", "object[] _b;")]
    [InlineData("IComparable[]", "_b[0] = null;", "string[] _b;")]
    [InlineData("object", "_b[0] = 1;", "long[] _b;")]
    [InlineData("IReadOnlyList<int>", "_b.Add(1);", "List<int> _b;")]
    [InlineData("IReadOnlyCollection<int>", "_b.Clear();", "Dictionary<string, int> _b;")]
    [InlineData("ReadOnlyCollection<int>", "_b[0] = 1;", "int[] _b;")]
    [InlineData("List<Memory<int>>", "_b[0] = 1;", "int[] _b;")]
    [InlineData("int[]", "var b = new int[1]; for (var n = 0; n < 2; n++) { b[0] = 1; b = a; }", "")]
    [InlineData("int[]", "var b = new int[1]; try { b = a; i /= i - 1; } catch { b[0] = 1; }", "")]
    [InlineData("int[]", "var b = new int[1]; Aim(ref b, a); b[0] = 1;", "void Aim(ref int[] b, int[] a) => b = a;")]
    [InlineData("int[]", "var b = new int[1]; Aim(); b[0] = 1; void Aim() => b = a;", "")]
    [InlineData("int[]", "var b = new int[1]; Action aim = () => b = a; aim(); b[0] = 1;", "")]
    [InlineData("int[]", "(_b ?? new int[1])[0] = 1;", "int[] _b;")]
    [InlineData("int[]", "Same(a)[0] = 1;", "T Same<T>(T x) => x;")]
    [InlineData("int[]", "Memo.DoNotCache(a)[0] = 1;", "")]
    [InlineData("int[]", "new Box(a).B[0] = 1;", "class Box(int[] b) { public int[] B = b; }")]
    [InlineData(
        "int[]",
        "var x = new Box(); Aim(out x.B, a); x.B[0] = 1;",
        "class Box { public int[] B = [1]; } void Aim(out int[] b, int[] a) => b = a;")]
    [InlineData("int[]", "var x = new S { B = [1] }; x = _s; x.B[0] = 1;", "struct S { public int[] B; } S _s;")]
    [InlineData("int[]", "Cached()[0] = 1;", "[Memoize] int[] Cached() => new int[1];")]
    [InlineData(
        "IReadOnlyList<int>",
        "_node.Value++;",
        """
        Node _node; class Node { public int Value; } class Own(Node node) : IReadOnlyList<int> { public int Count =>
        1; public int this[int n] => node.Value; public IEnumerator<int> GetEnumerator() { yield return node.Value;
        } IEnumerator IEnumerable.GetEnumerator() => GetEnumerator(); }
        """)]
    [InlineData("Own", "a.Mode++;", "class Own : List<int> { public int Mode; }")]
    [InlineData("int[]", "var b = new int[1]; try { i--; } finally { b = a; } b[0] = 1;", "")]
    [InlineData("int[]", "var b = a; ref var r = ref b; b = new int[1]; r = a; b[0] = 1;", "")]
    [InlineData("int[]", "Span<int> s = new int[1]; ref var r = ref s; s = a; r[0] = 1;", "")]
    [InlineData("int[]", "var t = new int[1][]; ref var r = ref t; r[0] = a; t[0][0] = 1;", "")]
    [InlineData("int[]", "var t = new int[1][]; ((object[])t)[0] = a; t[0][0] = 1;", "")]
    [InlineData("int[]", "var t = new int[1][]; while (i-- > 0) { t[0]?[0] = 1; t[0] = a; }", "")]
    public void So_does_one_through_an_alias(string type, string statements, string others) =>
        Proved.KeysNothingOnce(Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData("int[]", "G(a);", "void G(int[] b) => H(b); void H(IList<int> c) => c[0] = 1;")]
    [InlineData("int[]", "i -= a.Sum(x => a[0]++);", "")]
    [InlineData("List<int>", "new List<int> { 1 }.ForEach(a.Add);", "")]
    [InlineData("int[][]", "Array.ForEach(a, Array.Reverse);", "")]
    [InlineData("int[]", "i -= G(a).Count();", "IEnumerable<int> G(int[] b) { yield return 1; b[0] = 1; }")]
    [InlineData(
        "int[]",
        "foreach (var x in G(a)) break;",
        "IEnumerable<int> G(int[] b) { try { yield return 1; } finally { b[0] = 1; } }")]
    [InlineData("int[]", "i -= Next;", "int[] _b; int Next => _b[0]++;")]
    [InlineData(
        "int[]",
        "_r.Do(a);",
        """
        R _r; class R { public virtual void Do(int[] a) { } } class S : R { public override void Do(int[] a) =>
        a[0]++; }
        """)]
    [InlineData(
        "int[]",
        "_r.Do(a);",
        "I _r; interface I { void Do(int[] a); } class B { public void Do(int[] a) => a[0]++; } class D : B, I;")]
    [InlineData(
        "int[]",
        "G<S>(a);",
        """
        void G<T>(int[] a) where T : I => T.Do(a); interface I { static abstract void Do(int[] a); } struct S : I {
        public static void Do(int[] a) => a[0]++; }
        """)]
    [InlineData("int[]", "using (new D(a)) { }", "class D(int[] a) : IDisposable { public void Dispose() => a[0]++; }")]
    [InlineData(
        "int[]",
        "using (new D(a)) { }",
        "struct D(int[] a) : IDisposable { public void Dispose() => a[0]++; }")]
    [InlineData(
        "int[]",
        """
        Console.Write($"{new D(a)}");
        """,
        """
        class D(int[] a) { public override string ToString() => $"{a[0]++}"; }
        """)]
    [InlineData(
        "int[]",
        "Console.Write(_o);",
        """
        object _o; class D(int[] a) { public override string ToString() => $"{a[0]++}"; }
        """)]
    [InlineData(
        "int[]",
        "new HashSet<(D, int)>().Add((new D(a), 1));",
        "class D(int[] a) { public override int GetHashCode() => a[0]++; }")]
    [InlineData(
        "int[]",
        "G(new D(a));",
        "[Memoize] int G(D d) => 0; class D(int[] a) { public override int GetHashCode() => a[0]++; }")]
    [InlineData(
        "int[]",
        "i -= _set.Contains(1) ? 1 : 0;",
        "SortedSet<int> _set; class D(int[] a) : IComparer<int> { public int Compare(int x, int y) => a[0]++; }")]
    [InlineData(
        "IList<int>",
        "i -= a.Count;",
        "class Own : List<int>, ICollection<int> { int ICollection<int>.Count { get { Add(1); return 1; } } }")]
    [InlineData(
        "int[]",
        "i -= new E(a).Sum();",
        """
        class E(int[] a) : IEnumerable<int> { public IEnumerator<int> GetEnumerator() { yield return a[0]++; }
        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator(); }
        """)]
    [InlineData("int[]", "i -= Late.N;", "static int[] s_b; class Late { public static int N = s_b[0]++; }")]
    [InlineData(
        "int[]",
        "Late.Do();",
        "static int[] s_b; class Late { static Late() => s_b[0]++; public static void Do() { } }")]
    [InlineData("int[]", "G(i);", "int[] _b; [Memoize(Key = nameof(K))] int G(int n) => 0; int K(int n) => _b[0]++;")]
    [InlineData(
        "int[]",
        "((IDictionary<int, int>)new D(a)).TryAdd(1, 1);",
        """
        class D(int[] a) : Dictionary<int, int>, IDictionary<int, int>
        { void IDictionary<int, int>.Add(int key, int value) => a[0]++; }
        """)]
    [InlineData(
        "int[]",
        "i -= new S().Sum();",
        $"static int[] s_b; class E {Enumerator} => s_b[0]++ < 3; }} class S {Sequence}")]
    [InlineData(
        "int[]",
        "i -= new S().Sum();",
        $"static int[] s_b; struct E {Enumerator} => s_b[0]++ < 3; }} class S {Sequence}")]
    [InlineData(
        "IEnumerable<int>",
        "foreach (var x in a) i--;",
        $$"""
        class E {{Enumerator}} => B[0]++ < 3; public int[] B = [1]; } class Own(E e) : List<int>, IEnumerable<int>
        { IEnumerator<int> IEnumerable<int>.GetEnumerator() => e; }
        """)]
    [InlineData(
        "int[]",
        "foreach (var x in G(a)) break;",
        "IEnumerable G(int[] b) { try { yield return 1; } finally { b[0] = 1; } }")]
    [InlineData(
        "int[]",
        "G(new D(a));",
        """
        int G<T>(T x) where T : IUnaryNegationOperators<T, int> => -x; class D(int[] b) :
        IUnaryNegationOperators<D, int> { int[] _b = b; public static int operator -(D d) => d._b[0]++; }
        """)]
    [InlineData(
        "int[]",
        "i -= Late.B[0];",
        "static int[] s_b; class Late { public static readonly int[] B = [1]; static Late() { B = s_b; B[0]++; } }")]
    [InlineData(
        "int[]",
        "i -= Late.B[0];",
        """
        static int[] s_b; static void Aim(ref int[] b) => b = s_b;
        class Late { public static readonly int[] B = [1]; static Late() { Aim(ref B); B[0]++; } }
        """)]
    [InlineData(
        "int[]",
        "i -= Late.B[0][0];",
        """
        static int[] s_b; static void Aim() => Late.B[0] = s_b;
        class Late { public static readonly int[][] B = [[1]]; static Late() { Aim(); B[0][0]++; } }
        """)]
    [InlineData(
        "int[]",
        "i -= Late<long>.B[0];",
        "class Late<T> { public static readonly int[] B = [1]; static Late() => Late<int>.B[0]++; }")]
    public void So_does_one_in_code_that_the_body_runs(string type, string statements, string others) =>
        Proved.KeysNothingOnce(Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData("int[]", "_act();", "Action _act;")]
    [InlineData("ImmutableList<R>", "_act();", "Action _act; public record R(int X);")]
    [InlineData("int[]", "i -= a.Sum(_cost);", "Func<int, int> _cost;")]
    [InlineData("int[]", "i -= a.Sum(_cost.Invoke);", "Func<int, int> _cost;")]
    [InlineData("int[]", "var f = _act; Action g = () => f(); g();", "Action _act;")]
    [InlineData("int[]", "Action g = () => { }; g += _act; g();", "Action _act;")]
    [InlineData("int[]", "i -= _query.Sum();", "IEnumerable<int> _query;")]
    [InlineData("int[]", "foreach (var x in _query) i--;", "IEnumerable<int> _query;")]
    [InlineData("int[]", "i -= a.SelectMany(x => _query).Count();", "IEnumerable<int> _query;")]
    [InlineData(
        "int[]",
        "i -= a.SelectMany(Always(_query)).Count();",
        "IEnumerable<int> _query; Func<int, T> Always<T>(T x) => _ => x;")]
    [InlineData(
        "int[]",
        "i -= a.SelectMany(new Always<IEnumerable<int>>(_query).Get).Count();",
        "IEnumerable<int> _query; class Always<T>(T x) { public Func<int, T> Get = _ => x; }")]
    [InlineData("int[]", "_rest.MoveNext();", "IEnumerator<int> _rest;")]
    [InlineData("int[]", "(_rest as IDisposable)?.Dispose();", "IEnumerator _rest;")]
    [InlineData("int[]", "i -= _lazy.Value;", "Lazy<int> _lazy;")]
    [InlineData("int[]", "_d.Dispose();", "IDisposable _d;")]
    [InlineData("int[]", "_log.Add(null);", "ICollection<string> _log;")]
    [InlineData("int[]", "_log.Add(null);", "ObservableCollection<string> _log;")]
    [InlineData("int[]", "_log.Write(1);", "System.IO.TextWriter _log;")]
    [InlineData("int[]", "_source.Cancel();", "CancellationTokenSource _source;")]
    [InlineData("int[]", "Hook();", "protected virtual void Hook() { }")]
    [InlineData("int[]", "_i.Do();", "I _i; public interface I { void Do(); }")]
    [InlineData("int[]", "typeof(C).GetMethods()[0].Invoke(this, null);", "")]
    [InlineData("int[]", "Make<C>();", "T Make<T>() where T : new() => new T();")]
    [InlineData("int[]", "_f();", "delegate*<void> _f;")]
    [InlineData(
        "int[]",
        "Native();",
        """
        [DllImport("native")] static extern void Native();
        """)]
    [InlineData("int[]", "Later(a).Wait();", "Task Later(int[] b) => Task.Run(() => b[0]++);")]
    public void So_does_code_that_the_weaver_cannot_see(string type, string statements, string others) =>
        Proved.KeysNothingOnce(Proved.Recursion(type, statements, others));

    [Theory]
    [InlineData("[Memoize] int F(int[] a, [NotKey] int[] b, int i) { b[0]++; return F(a, new int[1], i - 1); }")]
    [InlineData("[Memoize] int F(int[] a, [NotKey] Span<byte> b, int i) { b[0]++; return F(a, b, i - 1); }")]
    [InlineData("[Memoize] int F(int[] a, [NotKey] ref int n) { n++; return F(a, ref n); }")]
    [InlineData("[Memoize] int F(int[] a, [NotKey] IEnumerable<int> query) => query.Sum() + F(a, query);")]
    [InlineData("[Memoize] int[] F(int[] a, int i) { if (i == 0) return a; F(a, i - 1)[0]++; return []; }")]
    [InlineData(
        """
        int[] _b; [Memoize] int F(int[] a, int i) { _b[0]++; return F(a, i - 1) + G(); } int G() { var made = new
        int[1]; _b = made; return F(made, 1); }
        """)]
    [InlineData("int M(int[] b) { return F(b, 1); [Memoize] int F(int[] a, int i) => b[0]++ + F(a, i - 1); }")]
    [InlineData("[Memoize] bool F(int[] a, int i, out int n) { n = i; return i == 0 || F(a, i - 1, out a[0]); }")]
    public void So_does_one_that_only_a_nested_call_makes_dangerous(string members) =>
        Proved.KeysNothingOnce(members);

    [Fact]
    public void A_write_is_not_lost_among_many_harmless_ones()
    {
        var numbers = Enumerable.Range(0, 100).ToList();
        var classes = string.Concat(numbers.Select(n => $"class K{n} {{ public int N; }} static K{n} s_{n};"));
        var writes = string.Concat(numbers.Select(n => $"s_{n}.N++;"));
        var writer = $"class D(int[] a) {{ public override int GetHashCode() {{ {writes} return a[0]++; }} }}";

        Proved.KeysNothingOnce(Proved.Recursion("int[]", "i -= _o.GetHashCode();", $"object _o; {classes} {writer}"));
    }

    [Fact]
    public void The_recursion_of_these_tests_is_proved_when_it_does_nothing() =>
        Proved.KeysOnce("a", Proved.Recursion("int[]", "", ""));
}
