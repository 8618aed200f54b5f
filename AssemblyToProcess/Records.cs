namespace AssemblyToProcess;

public record struct Spot(int Row, int Column)
{
    [Memoize]
    public readonly int Distance() => Runs.Count(Row + Column);
}

public sealed record Weight(double Amount, string? Unit);

public record Parcel<T>(T Label, Weight? Weight, Spot? Shelf);

public record Crate(int Slats, Uri Source) : Parcel<string>("crate", null, null);

/// <summary>Each way in which the key of a record is built, in each place where a key is built.</summary>
public class Warehouse
{
    private int _stock;

    [Memoize]
    public int this[Crate? crate, Weight? weight]
    {
        get => Runs.Count(_stock);
        set => _stock = value;
    }

    [Memoize]
    public static string Describe<T>(int copies, in Parcel<T>? parcel, (Spot, Weight)? place) =>
        Runs.Count($"{copies} {parcel} {place}");

    [Memoize]
    public static Task<int> CountAsync(Crate crate) => Task.FromResult(Runs.Count(crate.Slats));

    [Memoize(Key = nameof(WeightOf))]
    public static double Postage(Parcel<int> parcel) => Runs.Count(parcel.Weight?.Amount ?? 0);

    private static Weight? WeightOf(Parcel<int> parcel) => parcel.Weight;
}
