namespace Fixtures;

public interface INamed
{
    int Name();
}

public class Shop : INamed
{
    [Memoize]
    public static int Motto => Runs.Next();

    [Memoize]
    public static int operator +(Shop shop, int x) => Runs.Next();

    [Memoize]
    public int Price(int product) => Runs.Next();

    [Memoize]
    public int Stock(int product) => Runs.Next();

    [Memoize(IgnoreThis = true)]
    public int Tax(int product) => Runs.Next();

    [Memoize]
    public virtual int Rank() => Runs.Next();

    public Shop Clone() => (Shop)MemberwiseClone();

    [Memoize]
    int INamed.Name() => Runs.Next();
}

public sealed class Branch : Shop
{
    public int BaseRank() => base.Rank();

    [Memoize]
    public override int Rank() => Runs.Next();
}

public sealed record Square(int Side)
{
    [Memoize]
    public int Area => Runs.Count(Side * Side);

    public Square Resized(int side) => this with { Side = side };
}

/// <summary>A class with a layout gets no field for its caches.</summary>
[System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Sequential)]
public sealed class LaidOut
{
    [Memoize]
    public int Get() => Runs.Next();
}

public readonly struct Length(int metres)
{
    [Memoize]
    public int Times(int factor) => Runs.Count(metres * factor);
}

public static class Generic<T>
{
    [Memoize]
    public static int Get<TOther>(T first, TOther second) => Runs.Next();
}

public sealed class Box<T>(T item)
{
    [Memoize]
    public (T, TOther) With<TOther>(TOther other) => Runs.Count((item, other));
}

public static class Extensions
{
    [Memoize]
    public static int Classic(this string text) => Runs.Next();

    extension(string text)
    {
        [Memoize]
        public int Member => Runs.Next();
    }
}
