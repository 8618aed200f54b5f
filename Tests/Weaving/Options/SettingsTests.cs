using Tests.Weaving.Harness;

namespace Tests.Weaving.Options;

public class SettingsTests
{
    private static readonly InProcessBuild Project = new("""
        public class C
        {
            static int runs;

            [Memoize] static int Plain(int x) => Memo.DoNotCache(x);
            [Memoize(MaxSize = 5, ExpireAfter = "1h")] static int Sized(int x) => ++runs;
            [Memoize] int Property => 1;

            public static int UseEverything()
            {
                var instance = new C();
                Func<int, int> lambda = [Memoize] (x) => x;
                using var isolation = Memo.Isolate();
                using var scope = Memo.BeginScope();
                Memo.For(Sized).MaxSize = 3;
                Memo.For(Sized).ExpireAfter = TimeSpan.FromDays(1);
                Memo.For(lambda).Clear();
                Memo.For(() => instance.Property).Clear();
                Memo.Invalidate(() => Plain(1));
                Memo.DependOnTag("tag");
                Memo.InvalidateTag("tag");
                Memo.Clear(instance);
                Memo.ClearAll();
                _ = (Plain(1), Sized(1), Sized(1), Sized(1), Memo.For(Plain).Stats);
                return runs;
            }
        }
        """);

    private static readonly Lazy<AssemblyImage> Unwoven = new(Project.Compile);

    [Theory]
    [InlineData("<Memoize />", 1)]
    [InlineData("""<Memoize Enabled="true" />""", 1)]
    [InlineData("""<Memoize Enabled="false" />""", 3)]
    [InlineData("""<Memoize Enabled=" False " DefaultMaxSize="10" />""", 3)]
    [InlineData("""<Memoize Enabled="0"><!-- for a while --></Memoize>""", 3)]
    public void Enabled_switches_caching_and_leaves_Memo_harmless(string config, int runs) =>
        Assert.Equal(runs, Weave(config).Image.Call("C", "UseEverything"));

    [Fact]
    public void DefaultMaxSize_applies_where_the_attribute_sets_none()
    {
        var methods = Weave("""<Memoize DefaultMaxSize="1000" />""").Image.Methods();

        Assert.Equal(
            [1000, 1000, 5], [methods["C.Plain"].MaxSize, methods["C.Property"].MaxSize, methods["C.Sized"].MaxSize]);
        Assert.Null(Weave("<Memoize />").Image.Methods()["C.Plain"].MaxSize);
    }

    [Theory]
    [InlineData("""<Memoize enabled="false" />""", "MEMO050", "the attribute enabled")]
    [InlineData("""<Memoize Enabled="false" MaxSize="1" />""", "MEMO050", "the attribute MaxSize")]
    [InlineData("<Memoize><Enabled>false</Enabled></Memoize>", "MEMO050", "the element <Enabled>")]
    [InlineData("<Memoize>false</Memoize>", "MEMO050", "the text \"false\"")]
    [InlineData("""<Memoize Enabled="no" />""", "MEMO051", "Enabled=\"no\". Write true or false")]
    [InlineData("""<Memoize Enabled="" />""", "MEMO051", "Write true or false")]
    [InlineData("""<Memoize DefaultMaxSize="0" />""", "MEMO051", "Write 1 to 2147483647")]
    [InlineData("""<Memoize DefaultMaxSize="1.000" />""", "MEMO051", "in digits only")]
    [InlineData("""<Memoize DefaultMaxSize="1,000" />""", "MEMO051", "in digits only")]
    [InlineData("""<Memoize DefaultMaxSize="2147483648" />""", "MEMO051", "Write 1 to 2147483647")]
    public void A_bad_setting_is_one_error_that_names_it(string config, string code, string says)
    {
        var error = Assert.Single(Weave(config).Errors);

        Assert.Equal(code, error.Code);
        Assert.Contains(says, error.Text);
    }

    private static WeavingResult Weave(string config) => (Project with { Config = config }).Weave(Unwoven.Value);
}
