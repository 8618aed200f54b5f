using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Consumers;

// The arguments: the plugin's folder, and whether the run-time library is "shared" with the host or "private".
var (folder, isShared) = (Path.GetFullPath(args[0]), args[1] == "shared");

long misses = 0;
using var listener = new MeterListener();
listener.InstrumentPublished = (instrument, _) =>
{
    if (instrument.Name == "memoize.misses")
    {
        listener.EnableMeasurementEvents(instrument);
    }
};
listener.SetMeasurementEventCallback<long>((_, count, tags, _) =>
    misses = tags[0].Value is "Consumers.Members.Fib" ? count : misses);
listener.Start();

for (var load = 1; load <= 2; load++)
{
    var context = RunAndUnload();
    Expect.Equal(isShared ? 21 * load : 21, misses, "The meter's misses");

    // Pool threads let go of their last work item in their own time.
    for (var attempt = 0; attempt < 300 && context.IsAlive; attempt++)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Thread.Sleep(50);
    }

    Expect.Equal(false, context.IsAlive, "The plugin is still loaded");
}

Console.WriteLine("Passed");

[MethodImpl(MethodImplOptions.NoInlining)]
WeakReference RunAndUnload()
{
    var context = new AssemblyLoadContext("plugin", isCollectible: true);
    if (!isShared)
    {
        context.LoadFromAssemblyPath(Path.Combine(folder, "Memoize.Attributes.dll"));
    }

    var plugin = context.LoadFromAssemblyPath(Path.Combine(folder, "Plugin.dll"));
    plugin.GetType("Consumers.Checks")!.GetMethod("Run")!.CreateDelegate<Action>()();
    listener.RecordObservableInstruments();
    context.Unload();
    return new WeakReference(context, trackResurrection: true);
}
