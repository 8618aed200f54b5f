using Memoize.Loading;
using Memoize.Partitions;

namespace Memoize.Sharing;

/// <summary>Invalidates a tag here and in the shared level, once or for a while.</summary>
internal static class TagInvalidation
{
    public static void Invalidate(string tag)
    {
        var isolation = AmbientMode.Isolation;
        AmbientTransaction.OfInvalidation()?.Hold((isolation, tag), () => Hold(isolation, tag));
        isolation.Context.Tags.Invalidate(tag);
        SharedLevel.Current?.InvalidateTag(tag);
    }

    public static IDisposable Suspend(string tag)
    {
        var ending = new Ending(Hold(AmbientMode.Isolation, tag));
        Invalidate(tag);
        return ending;
    }

    private static Action Hold(Isolation isolation, string tag)
    {
        var resume = Suspension.OfTag(isolation.Context, tag);
        return () =>
        {
            // First, or a call here could take what another machine has shared in the meantime.
            (isolation == Isolation.Process ? SharedLevel.Installed : null)?.InvalidateTag(tag);
            resume();
        };
    }

    private sealed class Ending(Action end) : IDisposable
    {
        private Action? _end = end;

        public void Dispose() => Interlocked.Exchange(ref _end, null)?.Invoke();
    }
}
