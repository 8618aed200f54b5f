namespace Fixtures.Modern;

public interface IPriced
{
    [Memoize]
    static int Currency() => Runs.Next();

    [Memoize]
    int Price(int product) => Runs.Next();
}

public sealed class Priced : IPriced;
