namespace Fixtures;

public sealed class LastDigit : IEqualityComparer<int>
{
    public bool Equals(int x, int y) => x % 10 == y % 10;

    public int GetHashCode(int x) => x % 10;
}

public sealed class KeyOptions(int unit)
{
    [Memoize]
    public static int Ignoring(int x, [NotKey] string note) => Runs.Next();

    [Memoize]
    public static int Weak([WeakKey] Customer customer) => Runs.Next();

    [Memoize]
    public static int Caseless([KeyComparer(StringComparison.OrdinalIgnoreCase)] string text) => Runs.Next();

    [Memoize]
    public static int Cultural([KeyComparer(StringComparison.CurrentCultureIgnoreCase)] string text) => Runs.Next();

    [Memoize]
    public static int Compared([KeyComparer(typeof(LastDigit))] int x) => Runs.Next();

    [Memoize(Key = nameof(Tens))]
    public static int Selected(int x) => Runs.Next();

    [Memoize(VaryByCulture = true)]
    public static int Localized(int x) => Runs.Next();

    [Memoize(Key = nameof(Units))]
    public int SelectedByInstance(int x) => Runs.Next();

    private static int Tens(int x) => x / 10;

    private int Units(int x) => x / unit;
}
