using Memoize.Storage;

namespace Memoize.Sharing;

/// <summary>A handle on an entry of this process, stored or still to come. It keeps nothing alive.</summary>
internal sealed class LocalEntry(EntryConditions conditions)
{
    private readonly WeakReference<EntryConditions> _conditions = new(conditions);

    public bool IsGone => !_conditions.TryGetTarget(out var target) || target.IsDropped;

    public void Drop()
    {
        if (_conditions.TryGetTarget(out var target))
        {
            target.Drop();
        }
    }
}
