using Memoize;
using NUnit.Framework;

[assembly: LevelOfParallelism(4)]

namespace Searching;

[Parallelizable(ParallelScope.All)]
public class SearchTests
{
    private static readonly Meeting s_bothHaveSearched = new();

    [SetUp]
    public async Task Setup_starts_with_empty_caches()
    {
        await Task.Yield();
        Assert.That(Memo.For(Catalog.Search).Stats, Is.Default);
        Network.Stub("from setup");
        Catalog.Search(2);
    }

    [TearDown]
    public void Teardown_sees_the_entries_of_setup_and_test() =>
        Assert.That(Memo.For(Catalog.Search).Stats, Is.EqualTo(new MemoStats(0, 2, 0, 2)));

    [TestCase("cats")]
    [TestCase("dogs")]
    [NonParallelizable]
    public void One_after_the_other(string reply)
    {
        Network.Stub(reply);
        Assert.That(Catalog.Search(1), Is.EqualTo(reply));
    }

    [TestCase("cats")]
    [TestCase("dogs")]
    public async Task At_the_same_time(string reply)
    {
        Network.Stub(reply);
        var found = Catalog.Search(1);
        await s_bothHaveSearched.ArriveAsync();
        Assert.That(found, Is.EqualTo(reply));
    }
}
