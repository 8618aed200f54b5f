using Tests.Weaving.Harness;

namespace Tests.Weaving;

/// <summary>
/// Corners of the language. Each method of <c>Cases</c> gives the same text woven as unwoven, and runs fewer bodies.
/// </summary>
public class UnusualCodeTests
{
    private const string Source = """
        using System.Runtime.CompilerServices;
        using static Counter;

        [module: SkipLocalsInit]

        public static class Counter
        {
            public static int Runs;
            public static T Run<T>(T result) { Runs++; return result; }
        }

        public static unsafe class Cases
        {
            public static object Partials() => new Parts(2) is var p ? (p.Twice(1), p.Twice(1), p.Half, p.Half) : 0;
            public static object FileLocal() => (Hidden.Id(1), Hidden.Id(1));
            public static object Conversions() => ((int)new Money(1), (long)new Money(1), (int)new Money(1));
            public static object Checked() => (checked(-new Money(1)), -new Money(1), -new Money(1));
            public static object Covariant() => new Derived() is Base b ? (b.Make(1), ((Derived)b).Make(1)) : 0;
            public static object ByArity() => (Arity.F(), Arity.F<int>(), Arity.F<int, int>(), Arity.F<int>());
            public static object Shadowed() => (Outer<int>.F(""), Outer<int>.F(1), Outer<long>.F(1), Outer<int>.F(1));
            public static object Expanding() => (Outer<int>.Wrap(2), Outer<int>.Wrap(2));
            public static object GenericExplicit() => new Both() is var both
                ? (((IGet<int>)both).Get<byte>(), ((IGet<string>)both).Get<byte>(), ((IGet<int>)both).Get<byte>()) : 0;
            public static object StructOverride() => (new Money(1).ToString(), $"{new Money(1)}", $"{new Money(2)}");
            public static object GenericExtension() =>
                (new[] { 1 }.Pair("a"), new[] { 1 }.Pair("a"), new[] { 1 }.Pair(1));
            public static object InReceiver() => (new Money(1).Cents, new Money(1).Cents, new Money(2).Cents);
            public static object SpanReceiver() => ("ab".AsSpan().Last, "ab".AsSpan().Last, "ac".AsSpan().Last);
            public static object ExtensionOperator() => ((new[] { 1 } * 2)[0], (new[] { 1 } * 2)[0]);
            public static object StaticExtension() => (List<int>.Kind, List<int>.Kind, List<long>.Kind);
            public static object LocalInExtension() => (new[] { 1, 2 }.Total(), new[] { 3, 4 }.Total());
            public static object Dynamic() => (Odd.Dynamic(1), Odd.Dynamic(1L), Odd.Dynamic(1));
            public static object PointerArray() =>
                (Odd.Count(new int*[1]), Odd.Count(new int*[2]), Odd.Count(), Odd.Count());
            public static object NullableEnum() => (Odd.Day(null), Odd.Day(DayOfWeek.Sunday), Odd.Day(null));
            public static object NamedThis() => (Odd.Names(1, 2, 3), Odd.Names(1, 2, 3), Odd.Names(1, 3, 2));
            public static object StackAlloc() => (Odd.Scratch(3), Odd.Scratch(3));
            public static object Address() { delegate*<int, int> f = &Odd.Scratch; return (f(4), f(4)); }
            public static object RefStructWithoutThis() => (new Reader().Width(1), new Reader().Width(1));
            public static object Constructors() => (new Child(1).Value, new Child(2).Value);
            public static object Query() => string.Concat(Odd.Query(2)) + string.Concat(Odd.Query(3));
            public static object Discards() => Odd.Discards();
            public static object OutLambda() => Odd.OutLambda();
            public static object Goto() => Odd.Goto();
            public static object AsyncLambda() => Odd.AsyncLambda().Result;
            public static object CapturingIterator() => (Odd.Iterator(1), Odd.Iterator(2));
            public static object Setters()
            {
                var (holder, slot) = (new Holder { Scoped = 1, Stored = 1 }, new Slot { Value = 1 });
                using var scope = Memo.BeginScope();
                holder.Store = new MemoStore();
                var before = (holder.Scoped, holder.Scoped, holder.Stored, slot.Value, Holder.Static, holder[1, "a"]);
                holder?.Scoped += 1;
                (holder!.Stored, slot.Value, Holder.Static, holder[1, "a"]) = (3, 4, 5, 6);
                return (before, holder.Scoped, holder.Stored, slot.Value, Holder.Static, holder[1, "a"]);
            }
        }

        partial class Parts(int n)
        {
            [Memoize] public partial int Twice(int x);
            public partial int Twice(int x) => Run(x * n);
            public partial int Half { get; }
            [Memoize] public partial int Half => Run(n / 2);
        }

        file class Hidden { [Memoize] public static int Id(int x) => Run(x); }

        readonly record struct Money(int Amount)
        {
            [Memoize] public static explicit operator int(Money m) => Run(m.Amount);
            [Memoize] public static explicit operator long(Money m) => Run(m.Amount + 10L);
            [Memoize] public static int operator -(Money m) => Run(-m.Amount);
            [Memoize] public static int operator checked -(Money m) => Run(-m.Amount - 10);
            [Memoize] public override string ToString() => Run("$" + Amount);
        }

        class Base { [Memoize] public virtual object Make(int x) => Run(x); }
        class Derived : Base { [Memoize] public sealed override string Make(int x) => Run("d" + base.Make(x)); }

        static class Arity
        {
            [Memoize] public static int F() => Run(0);
            [Memoize] public static int F<T>() => Run(1);
            [Memoize] public static int F<T, U>() => Run(2);
        }

        class Outer<T>
        {
            static string Name => typeof(T).Name;
            [Memoize] public static string F<T>(T x) => Run(Name + typeof(T).Name + x);
            [Memoize] public static string Wrap(int n) => Run(n == 0 ? $"{typeof(T)}" : Outer<T[]>.Wrap(n - 1));
        }

        interface IGet<T> { string Get<U>() where U : struct; }
        class Both : IGet<int>, IGet<string>
        {
            [Memoize] string IGet<int>.Get<U>() => Run("int" + default(U));
            [Memoize] string IGet<string>.Get<U>() => Run("string" + default(U));
        }

        static class Extensions
        {
            extension<T>(T[] items) where T : struct, System.Numerics.INumber<T>
            {
                [Memoize] public string Pair<U>(U other) => Run($"{items[0]}{other}");
                [Memoize] public static T[] operator *(T[] left, T by) => Run<T[]>([left[0] * by]);
                public T Total()
                {
                    [Memoize] T From(int i) => Run(i == items.Length ? T.Zero : items[i] + From(i + 1));
                    return From(0) + From(1);
                }
            }

            extension(in Money money) { public int Cents { [Memoize] get => Run(money.Amount * 100); } }
            extension<T>(ReadOnlySpan<T> span) { [Memoize] public T Last => Run(span[^1]); }
            extension<T>(List<T>) { [Memoize] public static string Kind => Run(typeof(T).Name); }
        }

        static class Odd
        {
            delegate bool Parser(string text, out int number);

            [Memoize] public static string Dynamic(dynamic x) => Run<string>(((object)x).GetType().Name);
            [Memoize(Key = nameof(Size))] public static unsafe int Count(params int*[] all) => Run(all.Length);
            static unsafe int Size(int*[] all) => all.Length;
            [Memoize] public static string Day(DayOfWeek? day) => Run($"{day}");
            [Memoize(GrowStack = true)] public static int Names(int @this, int key, int Instance) =>
                Run(key - Instance);
            [Memoize] public static int Scratch(int n) { Span<int> s = stackalloc int[n]; s.Fill(n); return Run(s[0]); }

            public static IEnumerable<int> Query(int k) =>
                from x in new[] { 1, 2 } let f = (Func<int, int>)([Memoize] (y) => Run(x * y * k)) select f(1) + f(1);

            public static object Discards()
            {
                var f = [Memoize(GrowStack = true)] (int _, int _, int x = 3) => Run(x);
                return (f(1, 2), f(1, 2), f(1, 2, 4));
            }

            public static object OutLambda()
            {
                Parser parse = [Memoize] (text, out number) => Run(int.TryParse(text, out number));
                return (parse("1", out var a), parse("1", out var b), a, b);
            }

            public static string Goto()
            {
                var (text, round) = ("", 0);
            again:
                var k = ++round;
                [Memoize] int Times(int x) => Run(x * k);
                text += Times(1) + Times(1);
                if (round < 3) goto again;
                return text;
            }

            public static async Task<string> AsyncLambda()
            {
                var text = "";
                for (var i = 0; i < 3; i++)
                {
                    var f = [Memoize] async (int x) => await Task.FromResult(Run(x * i));
                    [Memoize] ValueTask<int> G(int x) => new(Run(x + i));
                    text += await f(1) + await f(1) + await G(1) + await G(1);
                }

                return text;
            }

            public static int Iterator(int k)
            {
                [Memoize] IEnumerable<int> Multiples(int n) { while (n > 0) yield return Run(k * n--); }
                return Multiples(2).Sum() + Multiples(2).Sum();
            }
        }

        ref struct Reader { [Memoize(IgnoreThis = true)] public readonly int Width(int x) => Run(x); }

        class Parent(Func<int, int> f) { public int Value = f(1) + f(1); }
        class Child(int k) : Parent([Memoize] (x) => Run(x * k));

        struct Slot { int n; [Memoize] public int Value { readonly get => Run(n); set => n = value; } }

        class Holder
        {
            int cell;
            public MemoStore? Store;
            [Memoize(Lifetime = MemoLifetime.Scope)] public int Scoped { get => Run(field); set; }
            [Memoize(Store = nameof(Store))] public int Stored { get => Run(field); set; }
            [Memoize] public static int Static { get => Run(field); set; }
            [Memoize, IndexerName("Cell")]
            public int this[in int x, string y] { get => Run(cell); set => cell = value; }
        }
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Weaving_changes_no_answer(bool optimize)
    {
        var build = new InProcessBuild(Source) { Optimize = optimize };
        var unwoven = build.Compile();

        var (plain, cached) = (RunCases(unwoven), RunCases(build.Weave(unwoven).Image));

        Assert.NotEmpty(plain);
        Assert.Equal(plain.Select(run => (run.Name, run.Answer)), cached.Select(run => (run.Name, run.Answer)));
        Assert.All(plain.Zip(cached), pair => Assert.InRange(pair.Second.Runs, 1, pair.First.Runs - 1));
    }

    private static List<(string Name, string? Answer, int Runs)> RunCases(AssemblyImage image)
    {
        var assembly = image.Load();
        var counter = assembly.GetType("Counter")!.GetField("Runs")!;
        return
        [
            .. assembly.GetType("Cases")!.GetMethods().Where(method => method.IsStatic).Select(method =>
            {
                counter.SetValue(null, 0);
                var answer = method.Invoke(null, null)!.ToString();
                return (method.Name, answer, (int)counter.GetValue(null)!);
            }),
        ];
    }
}
