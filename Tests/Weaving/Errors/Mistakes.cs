namespace Tests.Weaving.Errors;

/// <summary>
/// Members that each earn one error. The marked one is on the first line of <c>Member</c>, and any helpers follow it.
/// </summary>
internal static class Mistakes
{
    public static IReadOnlyList<Mistake> All { get; } =
    [
        new(1, "[Memoize] void F(int x) { }", "Return a value"),
        new(1, "public int P { get => 1; [Memoize] set { } }", "Subject.P"),
        new(1, "[Memoize] public void operator +=(int x) { }", "Return a value"),
        new(1, "void M() => Task.Run([Memoize] () => { });", "Subject.M.lambda"),
        new(2, "[Memoize] async void F() => await Task.Yield();", "Return Task"),
        new(3, "[Memoize] ref int F(int[] a) => ref a[0];", "Return by value"),
        new(3, "[Memoize] public virtual ref readonly int F(int[] a) => ref a[0];", "Return by value"),
        new(4, "[Memoize] Span<int> F() => default;", "Span<int> is a ref struct"),
        new(4, "[Memoize] unsafe int* F() => null;", "int* is"),
        new(4, "[Memoize] void F(out Span<int> s) => s = default;", "Span<int> is"),
        new(5, "[Memoize] int F(ref int x) => x++;", "'x' is a ref parameter"),
        new(5, "int M() { [Memoize] int Go(ref int x) => x; return 1; }", "Subject.M.Go"),
        new(6, "[Memoize] unsafe int F(int* p) => *p;", "'p'"),
        new(6, "[Memoize] int F(R r) => 1;\nref struct R;", "[NotKey]"),
        new(7, "[Memoize] int F() => _n++;\nint _n;", "readonly", "struct"),
        new(8, "[Memoize] public abstract int F();", "Mark the implementations", "abstract class"),
        new(8, "[Memoize] int P { get; }", "Subject.P", "interface"),
        new(8, "[Memoize] int this[int i] { get; }", "no body", "interface"),
        new(8, "[Memoize, System.Runtime.InteropServices.DllImport(\"c\")] static extern int F();", "extern"),
        new(9, "[Memoize] IEnumerator<int> F() { yield return 1; }", "Return IEnumerable<T>"),
        new(9, "[Memoize] async IAsyncEnumerator<int> F() { await Task.Yield(); yield return 1; }", "only once"),
        new(9, "[Memoize] Task<System.Collections.IEnumerator> F() => null!;", "only once"),
        new(10, "[Memoize] System.Runtime.CompilerServices.ConfiguredTaskAwaitable F() => default;", "Return Task"),
        new(10, "[Memoize] ValueTask<int>? F() => null;", "ValueTask<int>?"),
        new(11, "[Memoize] Task<int> F(out int x) => Task.FromResult(x = 1);", "tuple"),
        new(11, "[Memoize] void F(out Task t) => t = Task.CompletedTask;", "tuple"),
        new(12, "[Memoize] int F(CancellationToken a, CancellationToken b) => 1;", "Take one"),
        new(13, "[Memoize] int F(CancellationToken? stop) => 1;", "CancellationToken stop = default"),
        new(14, "[Memoize] int F<T>(T x) where T : allows ref struct => 1;", "allows ref struct"),
        new(14, "[Memoize] T F<T>() where T : allows ref struct => default!;", "allows ref struct"),
        new(15, "[Memoize] Task F([NotKey] Span<int> s) => Task.CompletedTask;", "with a task"),
        new(15, "[Memoize(RefreshAfter = \"1s\")] int F([NotKey] ref int n) => n;", "with RefreshAfter"),
        new(16, "[Memoize] int F(__arglist) => 1;", "params"),
        new(17, "[Memoize] int P { set { } }", "no getter"),
        new(18, "[Memoize] int P { [Memoize] get => 1; }", "Remove one"),
        new(19, "[Memoize] public override string Source => \"\";", "Override both", Suffix: ": Exception"),
        new(20, "[Memoize] int F() => 1;", "static method", "readonly ref struct"),
        new(21, "[Memoize] public override int GetHashCode() => 1;", "never end", "readonly struct"),
        new(30, "[Memoize(ExpireAfter = \"5\")] int F() => 1;", "ExpireAfter = \"5\" is not a positive duration"),
        new(30, "[Memoize(ExpireAfterIdle = \"0s\")] async Task F() => await Task.Yield();", "500ms, 30s"),
        new(30, "[Memoize(RefreshAfter = \"1,5s\")] IEnumerable<int> F() { yield return 1; }", "00:05:00"),
        new(30, "[Memoize(MaxWait = \"-1s\")] int F() => 1;", "is not a duration"),
        new(30, "extension(int i) { [Memoize(MaxWait = \"\")] public int P => i; }", "Subject.P:", "static class"),
        new(31, "[Memoize(MaxSize = 0)] int F() => 1;", "MaxSize = 0"),
        new(31, "[Memoize(ExpireAfterUses = -1)] int F() => 1;", "ExpireAfterUses = -1"),
        new(31, "[Memoize(Lifetime = (MemoLifetime)9)] int F() => 1;", "a member of MemoLifetime"),
        new(32, "[Memoize(Store = \"S\", Lifetime = MemoLifetime.Scope)] int F() => 1;\nMemoStore? S;", "Keep one"),
        new(33, "[Memoize(RefreshAfter = \"60s\", ExpireAfter = \"1m\")] int F() => 1;", "shorter"),
        new(34, "[Memoize(Lifetime = MemoLifetime.Call)] IEnumerable<int> F() => [];", "Return a list"),
        new(35, "[Memoize(IgnoreThis = true)] static int F() => 1;", "Remove IgnoreThis"),
        new(35, "Func<int> M(int x) => [Memoize(IgnoreThis = true)] () => x;", "captures variables"),
        new(36, "[Memoize(GrowStack = true), System.Runtime.CompilerServices.MethodImpl(32)] int F() => 1;", "lock"),
        new(37, "[Memoize(Copy = \"G\")] Task F() => Task.CompletedTask;", "Remove Copy"),
        new(38, "[Memoize] int F([NotKey, WeakKey] object o) => 1;", "'o' is not part of the key"),
        new(38, "[Memoize] int F([WeakKey, KeyComparer(StringComparison.Ordinal)] string s) => 1;", "has both"),
        new(38, "[Memoize] int F([WeakKey, ValueKey] object o) => 1;", "has both [WeakKey] and [ValueKey]"),
        new(38, "[Memoize] int F([ValueKey] Span<int> s) => 1;", "Mark the class of its items"),
        new(38, "[Memoize(Key = \"K\")] int F([WeakKey] object o) => 1;\nint K(object o) => 1;", "Key replaces"),
        new(39, "[Memoize] int F<T>([WeakKey] T x) => 1;", "constrain the type to class"),
        new(40, "[Memoize(Key = \"K\")] int F(List<int> a, int? b) => 1;", ": TKey K(List<int> a, int? b)"),
        new(40, "[Memoize(Key = \"K\")] static int F(int x) => 1;\nint K(int x) => x;", "static TKey K(int x)"),
        new(40, "[Memoize(Key = \"K\")] int F(int x) => 1;\nint K(long x) => 1;", "TKey K(int x)"),
        new(40, "[Memoize(Key = \"K\")] int F(int x) => 1;\nvoid K(int x) { }", "TKey K(int x)"),
        new(40, "[Memoize(Key = \"F\")] int F(int x) => 1;", "one other method"),
        new(41, "[Memoize(Copy = \"G\")] Task<int[]> F() => null!;\nobject G(int[] a) => a;", "int[] G(int[] value)"),
        new(42, "[Memoize(Store = \"S\")] static int F() => 1;\nMemoStore? S;", "static MemoStore S"),
        new(42, "[Memoize(Store = \"S\")] int F() => 1;\nobject? S;", "MemoStore S"),
        new(43, "[Memoize] int F([KeyComparer(typeof(object))] int x) => 1;", "IEqualityComparer<int>"),
        new(43, "[Memoize] int F([KeyComparer(typeof(StringComparer))] string s) => 1;", "parameterless constructor"),
        new(44, "[Memoize] int F([KeyComparer(StringComparison.Ordinal)] int x) => 1;", "needs a string parameter"),
        new(44, "[Memoize] int F([KeyComparer((StringComparison)9)] string s) => 1;", "named comparison"),
    ];
}

internal sealed record Mistake(int Number, string Member, string Says, string Kind = "class", string Suffix = "")
{
    public const int Line = 5;

    public string Code => $"MEMO{Number:000}";

    public string Source(string space) => $"namespace {space};\n\n{Kind} Subject {Suffix}\n{{\n{Member}\n}}\n";
}
