namespace Fixtures;

public sealed class Settable
{
    private readonly int[] _cells = new int[10];

    [Memoize]
    public static int Global { get => Runs.Count(field); set; }

    [Memoize]
    public int Value
    {
        get => Runs.Count(field);
        set
        {
            field = value;
            Changed?.Invoke();
        }
    }

    public Action? Changed { get; set; }

    [Memoize]
    public int this[int index]
    {
        get => Runs.Count(_cells[index]);
        set => _cells[index] = value;
    }

    [Memoize(Key = nameof(Parse))]
    public int this[string index]
    {
        get => Runs.Count(_cells[Parse(index)]);
        set => _cells[Parse(index)] = value;
    }

    [Memoize(VaryByCulture = true)]
    public int Localized { get => Runs.Count(field); set; }

    private static int Parse(string index) => int.Parse(index);
}
