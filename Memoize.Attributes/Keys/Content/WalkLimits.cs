using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>
/// Ends the walk over an argument that cannot be a key. Once a limit is exceeded every method here says no, so each
/// loop stops at its next item, and nothing needs to be unwound in order.
/// </summary>
internal struct WalkLimits
{
    public const int DeepestCollection = 64;

    /// <summary>Bounds chains of tuples and boxed structs, which nest without being collections.</summary>
    public const int DeepestObject = 256;

    /// <summary>In bytes. A few arrays that each hold the next one twice would otherwise unfold for years.</summary>
    public const long LargestKey = 256 << 20;

    // What a step costs besides the bytes it writes, so that the size limit bounds the time too.
    private const int ObjectCost = 64;
    private const int ItemCost = 4;

    private Scratch<object> _ancestors;
    private HashSet<object>? _refused;
    private int _collections;
    private long _spent;
    private RefusalCause? _cause;

    /// <summary>Whether the walk ends at the first object whose key could change.</summary>
    public bool AdmitsOnlyFixed { get; set; }

    /// <summary>Whether the walk is inside a <c>[ValueKey]</c>, where classes count by their fields.</summary>
    public bool ReadsClasses { get; set; }

    /// <summary>Whether a refusal will be taken back. An object that failed one try fails the next at once.</summary>
    public bool IsTrying { get; set; }

    /// <summary>Why the walk ended, if a limit is exceeded.</summary>
    public readonly RefusalCause Cause => _cause ?? RefusalCause.TooLarge;

    public readonly (int Objects, int Collections, long Spent) Position => (_ancestors.Count, _collections, _spent);

    public readonly bool IsExceeded => _spent > LargestKey;

    /// <summary>Declares the argument not to be a key. Returns false, like every other refusal.</summary>
    public bool Refuse(RefusalCause cause = RefusalCause.TooLarge)
    {
        _cause = IsExceeded ? _cause : cause;
        _spent = LargestKey + 1;
        return false;
    }

    public bool Spend(long bytes) => (_spent += bytes) <= LargestKey;

    public bool NextItem() => Spend(ItemCost);

    public bool EnterCollection() => (++_collections <= DeepestCollection && !IsExceeded) || Refuse();

    public void LeaveCollection() => _collections--;

    public bool EnterObject(object value)
    {
        var ancestors = _ancestors.Items;
        foreach (var ancestor in ancestors)
        {
            if (ancestor == value)
            {
                return Refuse(RefusalCause.Cyclic);
            }
        }

        if (ancestors.Length == DeepestObject || (ancestors.Length % 8 == 7 && !StackSpace.RuntimeSeesRoom())
            || (IsTrying && _refused?.Contains(value) == true) || !Spend(ObjectCost))
        {
            return Refuse();
        }

        _ancestors.Append(1) = value;
        return true;
    }

    public void LeaveObject()
    {
        if (IsTrying && IsExceeded)
        {
            (_refused ??= new(new ByReference())).Add(_ancestors.Items[_ancestors.Count - 1]);
        }

        _ancestors.RemoveLast();
    }

    public void GoBackTo((int Objects, int Collections, long Spent) position)
    {
        _ancestors.Truncate(position.Objects);
        (_collections, _spent, _cause) = (position.Collections, position.Spent, null);
    }

    public void Reset()
    {
        _ancestors.Reset();
        (_collections, _spent, _cause) = (0, 0, null);
        _refused = null;
        AdmitsOnlyFixed = ReadsClasses = IsTrying = false;
    }

    private sealed class ByReference : IEqualityComparer<object>
    {
        public new bool Equals(object? x, object? y) => x == y;

        public int GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
    }
}
