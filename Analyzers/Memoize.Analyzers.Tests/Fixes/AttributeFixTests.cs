using Memoize.Analyzers.CodeFixes;

namespace Memoize.Analyzers.Tests.Fixes;

public class AttributeFixTests
{
    [Theory]
    [InlineData("Memoize", "Memoize(VaryByCulture = true)")]
    [InlineData("Memoize(MaxSize = 9)", "Memoize(MaxSize = 9, VaryByCulture = true)")]
    [InlineData("Memoize(VaryByCulture = false)", "Memoize(VaryByCulture = true)")]
    public Task The_culture_joins_the_key(string before, string after) => Scenario.CheckFix(
        new VaryByCultureFix(),
        "class C { [" + before + "] string F(string x) => {|MEMO103:x.ToUpper()|} + {|MEMO103:x.ToLower()|}; }",
        "class C { [" + after + "] string F(string x) => x.ToUpper() + x.ToLower(); }");

    [Fact]
    public Task Parameters_become_weak_keys() => Scenario.CheckFix(
        new WeakKeyFix(),
        """
        class C
        {
            [Memoize]
            int F(C {|MEMO111:a|},
                // The owner.
                C {|MEMO111:c|}) => F(a, c);
        }
        """,
        """
        class C
        {
            [Memoize]
            int F([WeakKey] C a,
                // The owner.
                [WeakKey] C c) => F(a, c);
        }
        """);

    [Fact]
    public Task The_named_member_is_marked_below_its_comment() => Scenario.CheckFix(
        new MemoizeFix(),
        """
        class C
        {
            object M() => Memo.For({|MEMO107:F|});

            /// <summary>One.</summary>
            public int F() => 1;
        }
        """,
        """
        class C
        {
            object M() => Memo.For(F);

            /// <summary>One.</summary>
            [Memoize]
            public int F() => 1;
        }
        """);

    [Fact]
    public Task A_member_of_another_assembly_is_left_alone()
    {
        const string Source = "class C { object M() => Memo.For({|MEMO107:Math.Sqrt|}); }";
        return Scenario.CheckFix(new MemoizeFix(), Source, Source);
    }
}
