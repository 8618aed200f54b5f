using Memoize.Tables;

namespace Memoize.Sharing;

/// <summary>A handle on an entry of this process, stored or still to come. It keeps nothing alive.</summary>
internal sealed class LocalEntry(EntryNote note)
{
    private readonly WeakReference<EntryNote> _note = new(note);

    public bool IsGone => !_note.TryGetTarget(out var target) || target.IsDropped;

    public void Drop()
    {
        if (_note.TryGetTarget(out var target))
        {
            target.Drop();
        }
    }
}
