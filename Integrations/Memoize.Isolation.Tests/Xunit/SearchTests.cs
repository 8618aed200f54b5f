using Xunit;

namespace Searching;

public class SearchTests
{
    // begin-snippet: testing-pair
    [Fact]
    public void Finds_cats()
    {
        Network.Stub("cats");
        Assert.Equal("cats", Catalog.Search(1));
    }

    [Fact]
    public void Finds_dogs()
    {
        Network.Stub("dogs");
        Assert.Equal("dogs", Catalog.Search(1));
    }
    // end-snippet
}
