using Memoize.Places;

namespace Tests.Lifetimes;

public static class SuiteFrameworkTests
{
    public sealed class InParallel
    {
        private static readonly HashSet<World> Seen = [];

        private readonly World _constructedIn = Region.CurrentWorld;

        [Theory]
        [InlineData(1)]
        [InlineData(2)]
        public void Each_test_has_an_isolation_of_its_own(int row)
        {
            Assert.NotSame(World.Process, _constructedIn);
            Assert.Same(_constructedIn, Region.CurrentWorld);
            Assert.True(Seen.Add(_constructedIn), $"Row {row} shares its isolation.");
        }
    }

    [Collection(nameof(OutsideIsolation))]
    public sealed class Alone
    {
        [Fact]
        public void No_isolation_is_open_anywhere_in_the_process()
        {
            Assert.Same(World.Process, Region.CurrentWorld);
            Assert.Equal(0, OpenRegions.Count);
        }
    }
}
