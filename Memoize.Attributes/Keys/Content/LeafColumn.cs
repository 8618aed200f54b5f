namespace Memoize.Keys;

/// <summary>The leaves of one content that one rule compares, in the order they were written.</summary>
internal abstract class LeafColumn
{
    public KeyRule? Rule { get; protected set; }

    public abstract bool Matches(LeafColumn kept);

    public abstract LeafColumn Copy();

    public abstract void Release();

    /// <summary>Notes how many leaves it has, for <see cref="GoBack"/>.</summary>
    public abstract void Mark();

    public abstract void GoBack();
}

/// <summary>Holds its leaves unboxed.</summary>
internal sealed class LeafColumn<T> : LeafColumn
{
    private const int MostSpares = 32;

    // A static of this instantiation, so that it is unloaded together with T.
    [ThreadStatic]
    private static LeafColumn<T>? t_spare;

    private Scratch<T> _leaves;
    private LeafColumn<T>? _nextSpare;
    private int _spares;
    private int _marked;

    public static LeafColumn<T> Rent(KeyRule<T> rule)
    {
        var column = t_spare ?? new LeafColumn<T>();
        t_spare = column._nextSpare;
        column._nextSpare = null;
        column.Rule = rule;
        return column;
    }

    public void Add(T leaf) => _leaves.Append(1) = leaf;

    public override void Mark() => _marked = _leaves.Count;

    public override void GoBack() => _leaves.Truncate(_marked);

    public override bool Matches(LeafColumn kept)
    {
        if (kept.Rule != Rule)
        {
            return false;
        }

        var rule = (KeyRule<T>)Rule!;
        var leaves = _leaves.Items;
        var keptLeaves = ((LeafColumn<T>)kept)._leaves.Items;
        if (leaves.Length != keptLeaves.Length)
        {
            return false;
        }

        for (var i = 0; i < leaves.Length; i++)
        {
            if (!rule.LeavesMatch(leaves[i], keptLeaves[i]))
            {
                return false;
            }
        }

        return true;
    }

    public override LeafColumn Copy() => new LeafColumn<T> { Rule = Rule, _leaves = new(_leaves.Items.ToArray()) };

    public override void Release()
    {
        _leaves.Reset();
        Rule = null;
        var next = t_spare;
        _spares = (next?._spares ?? 0) + 1;
        if (_spares <= MostSpares)
        {
            _nextSpare = next;
            t_spare = this;
        }
    }
}
