using Memoize.Partitions;

namespace Tests.Lifetimes;

public static class SuiteFrameworkTests
{
    public sealed class InParallel
    {
        private static readonly HashSet<Isolation> Seen = [];

        private readonly Isolation _constructedIn = AmbientMode.Isolation;

        [Theory]
        [InlineData(1)]
        [InlineData(2)]
        public void Each_test_has_an_isolation_of_its_own(int row)
        {
            Assert.NotSame(Isolation.Process, _constructedIn);
            Assert.Same(_constructedIn, AmbientMode.Isolation);
            Assert.True(Seen.Add(_constructedIn), $"Row {row} shares its isolation.");
        }
    }

    [Collection(nameof(OutsideIsolation))]
    public sealed class Alone
    {
        [Fact]
        public void No_isolation_is_open_anywhere_in_the_process()
        {
            Assert.Same(Isolation.Process, AmbientMode.Isolation);
            Assert.Equal(0, OpenModes.Count);
        }
    }
}
