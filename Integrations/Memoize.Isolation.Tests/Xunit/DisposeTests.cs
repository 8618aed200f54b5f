using Xunit;

namespace Searching;

public sealed class DisposeTests : IDisposable
{
    private string? _found;

    [Theory]
    [InlineData("cats")]
    [InlineData("dogs")]
    public void Dispose_sees_the_entries_of_its_test(string reply)
    {
        Network.Stub(reply);
        _found = Catalog.Search(1);
        Assert.Equal(reply, _found);
    }

    public void Dispose()
    {
        Network.Stub("a reply that only a miss would see");
        Assert.Equal(_found, Catalog.Search(1));
    }
}
