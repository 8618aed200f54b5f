using Xunit;

namespace Searching;

/// <summary>These pass without the assembly's attribute too.</summary>
public class BaseClassTests : IsolatedTest
{
    [Theory]
    [InlineData("hares")]
    [InlineData("foxes")]
    public async Task Finds(string reply)
    {
        await Task.Yield();
        Network.Stub(reply);
        Assert.Equal(reply, Catalog.Search(1));
    }
}
