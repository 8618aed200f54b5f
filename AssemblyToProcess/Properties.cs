namespace AssemblyToProcess;

public class Properties
{
    private readonly Dictionary<string, int> _cells = [];
    private readonly int _fixedValue;

    [Memoize]
    public static object Shared => new();

    [Memoize]
    public object Computed => new();

    public object MarkedGetter
    {
        [Memoize]
        get => new();
    }

    [Memoize]
    public int Doubled
    {
        get => Runs.Count(2 * field);
        set;
    }

    [Memoize]
    public int Fixed
    {
        get => Runs.Count(_fixedValue);
        init => _fixedValue = value;
    }

    [Memoize]
    public int this[string name]
    {
        get => Runs.Count(_cells.TryGetValue(name, out var cell) ? cell : 0);
        set
        {
            _cells[name] = value;
            name = "reassigned";
        }
    }
}
