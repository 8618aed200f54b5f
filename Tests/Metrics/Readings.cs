using System.Diagnostics.Metrics;

namespace Tests.Metrics;

internal sealed record Reading(Instrument Instrument, long Value, KeyValuePair<string, object?>[] Tags);

internal static class Readings
{
    /// <summary>Reads the meter once, as an exporter would.</summary>
    public static List<Reading> Take()
    {
        var readings = new List<Reading>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == "Memoize")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) =>
            readings.Add(new Reading(instrument, value, tags.ToArray())));
        listener.Start();
        listener.RecordObservableInstruments();
        return readings;
    }

    public static List<Reading> Of(string method) =>
        Take().FindAll(reading => Equals(reading.Tags[0].Value, $"Tests.Metrics.MeterTests.{method}"));

    public static MemoStats StatsOf(string method)
    {
        var values = Of(method).ToDictionary(reading => reading.Instrument.Name, reading => reading.Value);
        var entries = (int)values["memoize.entries"];
        return new MemoStats(values["memoize.hits"], values["memoize.misses"], values["memoize.evictions"], entries);
    }
}
