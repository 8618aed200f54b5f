using Xunit;

namespace Searching;

/// <summary>The same pair in each order, and overlapping. Each class is a collection, so all run at once.</summary>
public static class Schedules
{
    private static readonly Meeting s_catsAreDone = new();
    private static readonly Meeting s_dogsAreDone = new();
    private static readonly Meeting s_bothHaveSearched = new();

    private static void Finds(string reply)
    {
        Network.Stub(reply);
        Assert.Equal(reply, Catalog.Search(1));
    }

    private static async Task FindsAsync(string reply, Meeting? before = null, Meeting? after = null)
    {
        await (before?.ArriveAsync() ?? Task.CompletedTask);
        try
        {
            Finds(reply);
        }
        finally
        {
            await (after?.ArriveAsync() ?? Task.CompletedTask);
        }

        Network.Stub("a reply that only a miss would see");
        Assert.Equal(reply, Catalog.Search(1));
    }

    public class CatsFirst
    {
        [Fact]
        public Task Finds_cats() => FindsAsync("cats", after: s_catsAreDone);
    }

    public class DogsSecond
    {
        [Fact]
        public Task Finds_dogs() => FindsAsync("dogs", before: s_catsAreDone);
    }

    public class DogsFirst
    {
        [Fact]
        public Task Finds_dogs() => FindsAsync("dogs", after: s_dogsAreDone);
    }

    public class CatsSecond
    {
        [Fact]
        public Task Finds_cats() => FindsAsync("cats", before: s_dogsAreDone);
    }

    public class CatsBesideDogs
    {
        [Fact]
        public Task Finds_cats() => FindsAsync("cats", after: s_bothHaveSearched);
    }

    public class DogsBesideCats
    {
        [Fact]
        public Task Finds_dogs() => FindsAsync("dogs", after: s_bothHaveSearched);
    }
}
