using Castle.DynamicProxy;
using Moq;
using NSubstitute;
using static Tests.Discovery.Named;

namespace Tests.Discovery;

public sealed class ProxyTests
{
    private static readonly ProxyGenerator Generator = new();

    private static readonly Dictionary<string, Func<Catalog>> Makers = new()
    {
        ["Castle"] = () => Generator.CreateClassProxy<Catalog>(new StandardInterceptor()),
        ["Castle, with the interface"] = () => (Catalog)Generator.CreateClassProxy(
            typeof(Catalog), [typeof(ICatalog)], ProxyGenerationOptions.Default, new StandardInterceptor()),
        ["Castle, with a target"] = () => Wrap(new Catalog()),
        ["Castle, around a proxy"] = () => Wrap(Wrap(new Catalog())),
        ["Moq"] = () => new Mock<Catalog> { CallBase = true }.Object,
        ["NSubstitute"] = () => Substitute.ForPartsOf<Catalog>(),
    };

    public static TheoryData<string> Kinds => [.. Makers.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_entry_is_dropped_through_a_class_proxy(string kind)
    {
        var proxy = Makers[kind]();

        AssertReaches(() => proxy.Price(1), "Catalog.Price");
        AssertReaches(() => proxy.Price("a"), "Catalog.Price");
        AssertReaches(() => proxy.Total, "Catalog.Total");
        AssertReaches(() => proxy.Convert(1), "Catalog.Convert");
        AssertReaches(() => proxy.Fixed(1), "Catalog.Fixed");
        AssertClears(proxy.Price);
        AssertClears(proxy.Convert);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_is_dropped_through_the_proxy_s_interface(string kind) => AssertReachesAll(Makers[kind]());

    [Fact]
    public void It_is_dropped_through_an_interface_proxy_with_a_target() =>
        AssertReachesAll(Generator.CreateInterfaceProxyWithTarget<ICatalog>(new Catalog(), new StandardInterceptor()));

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task A_task_is_dropped_through_a_class_proxy(string kind)
    {
        var proxy = Makers[kind]();
        var first = await proxy.PriceAsync(1);

        Assert.True(Memo.Invalidate(() => proxy.PriceAsync(1)));
        Assert.NotSame(first, await proxy.PriceAsync(1));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Clearing_a_proxy_clears_what_its_calls_have_cached(string kind)
    {
        var proxy = Makers[kind]();
        var first = proxy.Price(1);

        Memo.Clear(proxy);

        Assert.NotSame(first, proxy.Price(1));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_unmarked_method_is_refused_by_the_name_that_its_author_gave_it(string kind)
    {
        var proxy = Makers[kind]();

        Assert.StartsWith("Catalog.Plain ", Assert.Throws<ArgumentException>(() => Memo.For(proxy.Plain)).Message);
    }

    [Fact]
    public void A_mock_that_never_calls_the_body_has_no_entry_and_records_no_call()
    {
        var mock = new Mock<Catalog>(MockBehavior.Strict);
        var substitute = Substitute.For<Catalog>();

        Assert.False(Memo.Invalidate(() => mock.Object.Price(1)));
        Assert.False(Memo.Invalidate(() => substitute.Price(1)));
        Assert.Empty(mock.Invocations);
        Assert.Empty(substitute.ReceivedCalls());
    }

    [Fact]
    public void A_mock_of_an_interface_has_no_body_and_is_refused()
    {
        Assert.All(
            [Mock.Of<ICatalog>(), Substitute.For<ICatalog>()],
            mock => Assert.StartsWith(
                "ICatalog.Price ", Assert.Throws<ArgumentException>(() => Memo.For(mock.Price)).Message));
    }

    private static Catalog Wrap(Catalog target) =>
        Generator.CreateClassProxyWithTarget(target, new StandardInterceptor());

    private static void AssertReachesAll(ICatalog proxy)
    {
        AssertReaches(() => proxy.Price(1), "Catalog.Price");
        AssertReaches(() => proxy.Fixed(1), "Catalog.Fixed");
        AssertReaches(() => proxy.Convert("a"), "Catalog.Convert");
        AssertClears(proxy.Price);
        AssertClears(proxy.Fixed);
        AssertClears(proxy.Convert);
    }
}
