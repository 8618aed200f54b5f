using System.Diagnostics.Metrics;
using System.Runtime.InteropServices;
using Consumers;
using Memoize;

Checks.Run();

var misses = new Dictionary<object, long>();
using var listener = new MeterListener();
listener.InstrumentPublished = (instrument, _) =>
{
    if (instrument.Name == "memoize.misses")
    {
        listener.EnableMeasurementEvents(instrument);
    }
};
listener.SetMeasurementEventCallback<long>((_, count, tags, _) => misses[tags[0].Value!] = count);
listener.Start();
listener.RecordObservableInstruments();
Expect.Equal(21, misses["Consumers.Members.Fib"], "The meter's misses");

var clock = new ManualClock();
using (Memo.Isolate(clock))
{
    var first = Members.Expiring(1);
    Expect.Equal(first, Members.Expiring(1), "A fresh entry");
    clock.Hours = 2;
    Expect.Equal(true, Members.Expiring(1) != first, "An expired entry is dropped");
}

Console.WriteLine($"Passed on {RuntimeInformation.FrameworkDescription}");

internal sealed class ManualClock : TimeProvider
{
    public int Hours { get; set; }

    public override long GetTimestamp() => Hours * 3600 * TimestampFrequency;
}
