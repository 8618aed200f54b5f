using Memoize.CompilerServices;
using Tests.Weaving.Harness;

namespace Tests.Weaving.Analysis;

/// <summary>A bounded recursion that is not recognized gets an eviction policy that can make it exponential.</summary>
public class RecursionAnalysisTests
{
    private const string Source = """
        class Yes : Rule, IRule
        {
            [Memoize] int Direct(int n) => Direct(n - 1);
            [Memoize] int Even(int n) => Odd(n - 1);
            [Memoize] int Odd(int n) => Helper(n);
            int Helper(int n) => Even(n - 1);
            [Memoize] int Generic<T>(int n) => Relay<T>.Call(this, n);
            class Relay<T> { public static int Call(Yes yes, int n) => yes.Generic<T[]>(n); }
            [Memoize] async Task<int> Async(int n) => await Async(n - 1);
            [Memoize] IEnumerable<int> Iterator(int n) { foreach (var i in Iterator(n - 1)) yield return i; }
            [Memoize] int InLambda(int[] a) => a.Sum(x => InLambda([x]));
            [Memoize] int MethodGroup(int n) => Enumerable.Range(0, n).Sum(MethodGroup);
            [Memoize] public override int Virtual(Rule next) => next.Virtual(this);
            [Memoize] int IRule.Explicit(IRule next) => next.Explicit(this);
            [Memoize] int Depth => Parent!.Depth + 1;
            Yes? Parent { get; }

            readonly Dictionary<char, Func<char, long>> rules = [];
            Yes() => rules['('] = ThroughATable;
            [Memoize] long ThroughATable(char c) => rules[c](c);

            static readonly Parser<string> Nested = Then<string>(at => ThroughACombinator(at));
            static Parser<T> Then<T>(Parser<T> first) => at => first(at);
            [Memoize] static string ThroughACombinator(int at) => Nested(at + 1);

            static void Functions(int k)
            {
                [Memoize] int Local(int n) => Local(n - k);
                Func<byte, int> lambda = null!;
                lambda = [Memoize] (n) => lambda(n);
            }
        }

        class No : Rule
        {
            [Memoize] int Leaf(int n) => n;
            [Memoize] int CallsACycle(int n) => Loop(n);
            int Loop(int n) => Loop(Leaf(n));
            [Memoize] int Overloaded(int n) => Overloaded((long)n);
            int Overloaded(long n) => 1;
            [Memoize] public override int Virtual(Rule next) => base.Virtual(next);
            [Memoize] async Task<int> Async(int n) => await Task.FromResult(Leaf(n));
            [Memoize] int UsesLinq(int[] a) => a.Sum(x => Leaf(x));
            [Memoize] double OtherDelegateType(Func<double, double> f) => f(1);
            Func<Func<double, double>, double> Group => OtherDelegateType;
        }

        delegate T Parser<T>(int at);
        class Rule { public virtual int Virtual(Rule next) => 0; }
        interface IRule { int Explicit(IRule next); }
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Only_members_on_a_cycle_of_calls_are_recursive(bool optimize) =>
        Analysed.OnlyYesHas(MethodTraits.Recursive, Source, optimize);

    [Fact]
    public void A_long_cycle_does_not_exhaust_the_builds_stack()
    {
        const int Length = 3000;
        var chain = Enumerable.Range(0, Length).Select(i => $"static int M{i}() => M{i + 1}();\n");
        var build = new InProcessBuild(
            $"class C {{ {string.Concat(chain)} [Memoize] static int M{Length}() => M0(); }}");
        var unwoven = build.Compile();
        WeavingResult? result = null;

        var thread = new Thread(() => result = build.Weave(unwoven), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();

        Assert.Equal(
            MethodTraits.Recursive | MethodTraits.SelfContained, result!.Image.Methods()[$"C.M{Length}"].Traits);
    }
}
