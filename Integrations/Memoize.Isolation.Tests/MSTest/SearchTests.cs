using Memoize;

[assembly: Parallelize(Workers = 4, Scope = ExecutionScope.MethodLevel)]

namespace Searching;

[TestClass]
public sealed class SearchTests : IDisposable
{
    private static readonly Meeting s_bothHaveSearched = new();

    public SearchTests()
    {
        Network.Stub("from the constructor");
        Catalog.Search(3);
    }

    public void Dispose() => Cleanup_sees_the_entries_of_every_step();

    [TestInitialize]
    public async Task Setup_sees_the_constructors_entry_alone()
    {
        await Task.Yield();
        Assert.AreEqual(1, Memo.For(Catalog.Search).Stats.Count);
        Network.Stub("from setup");
        Catalog.Search(2);
    }

    [TestCleanup]
    public void Cleanup_sees_the_entries_of_every_step() =>
        Assert.AreEqual(new MemoStats(0, 3, 0, 3), Memo.For(Catalog.Search).Stats);

    [TestMethod]
    [DataRow("cats")]
    [DataRow("dogs")]
    [DoNotParallelize]
    public void One_after_the_other(string reply)
    {
        Network.Stub(reply);
        Assert.AreEqual(reply, Catalog.Search(1));
    }

    [TestMethod]
    public Task Cats_beside_dogs() => FindsAsync("cats");

    [TestMethod]
    public Task Dogs_beside_cats() => FindsAsync("dogs");

    private static async Task FindsAsync(string reply)
    {
        Network.Stub(reply);
        var found = Catalog.Search(1);
        await s_bothHaveSearched.ArriveAsync();
        Assert.AreEqual(reply, found);
    }
}
