namespace Benchmarks.Everyday;

/// <summary>A service object that is asked for the same few thousand quotes again and again.</summary>
public class InstanceMethod
{
    private static readonly string[] Regions = ["north", "south", "east", "west"];

    private readonly int[] _parcels = Inputs.Numbers(200_000, below: 20_000);

    [Row("An instance method, with nine hits to a miss", nameof(ByHand), Target = 2)]
    public decimal Woven()
    {
        var tariff = new Tariff(0.004m);
        return _parcels.Sum(parcel => tariff.Quote(Regions[parcel % 4], parcel / 4));
    }

    [Benchmark(Description = "`Dictionary`")]
    public decimal ByHand()
    {
        var tariff = new ManualTariff(0.004m);
        return _parcels.Sum(parcel => tariff.Quote(Regions[parcel % 4], parcel / 4));
    }

    private sealed class Tariff(decimal rate)
    {
        [Memoize]
        public decimal Quote(string region, int grams) => Math.Round(region.Length + (grams * rate), 2);
    }

    private sealed class ManualTariff(decimal rate)
    {
        private readonly Dictionary<(string, int), decimal> _quotes = [];

        public decimal Quote(string region, int grams)
        {
            if (_quotes.TryGetValue((region, grams), out var quote))
            {
                return quote;
            }

            return _quotes[(region, grams)] = Math.Round(region.Length + (grams * rate), 2);
        }
    }
}
