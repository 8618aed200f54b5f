namespace Memoize.Fody.Planning.Calls;

/// <summary>
/// Finds the cycles of a graph, by Tarjan's strongly connected components. It keeps its own stack, since a chain of
/// calls can be longer than the build's stack is deep.
/// </summary>
internal sealed class Components<T>
    where T : class
{
    private const int Finished = int.MaxValue;

    private readonly Func<T, IReadOnlyList<T>> _successors;
    private readonly Dictionary<T, T> _cycles = [];
    private readonly Dictionary<T, int> _lowest = [];
    private readonly Stack<T> _unassigned = [];
    private readonly Stack<(T Node, int Order, int NextEdge)> _path = [];

    public Components(IEnumerable<T> nodes, Func<T, IReadOnlyList<T>> successors)
    {
        _successors = successors;
        foreach (var node in nodes.Where(node => !_lowest.ContainsKey(node)))
        {
            Enter(node);
            while (_path.Count > 0)
            {
                Step();
            }
        }
    }

    /// <summary>The node that stands for all those on a cycle with this one. Null if it is on none.</summary>
    public T? CycleOf(T node) => _cycles.TryGetValue(node, out var root) ? root : null;

    private void Enter(T node)
    {
        var order = _lowest.Count;
        _lowest[node] = order;
        _unassigned.Push(node);
        _path.Push((node, order, 0));
    }

    private void Step()
    {
        var (node, order, next) = _path.Pop();
        var successors = _successors(node);
        if (next == successors.Count)
        {
            if (_lowest[node] == order)
            {
                CloseComponent(node);
            }
        }
        else if (_lowest.TryGetValue(successors[next], out var reached))
        {
            _lowest[node] = Math.Min(_lowest[node], reached);
            _path.Push((node, order, next + 1));
        }
        else
        {
            // The same edge is looked at again once its end is done.
            _path.Push((node, order, next));
            Enter(successors[next]);
        }
    }

    private void CloseComponent(T root)
    {
        var isCycle = _unassigned.Peek() != root || _successors(root).Contains(root);
        T member;
        do
        {
            member = _unassigned.Pop();
            _lowest[member] = Finished;
            if (isCycle)
            {
                _cycles[member] = root;
            }
        }
        while (member != root);
    }
}
