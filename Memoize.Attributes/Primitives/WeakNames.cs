namespace Memoize.Primitives;

/// <summary>One cell per name, for as long as anybody holds that cell.</summary>
internal sealed class WeakNames<T>
    where T : class
{
    private readonly WeakInternSet<Cell> _cells = new();

    public Cell? Find(string name) => _cells.Find(ByteHash.Of(name), name, IsNamed);

    public Cell GetOrAdd(string name) =>
        _cells.GetOrAdd(ByteHash.Of(name), name, IsNamed, static name => new Cell(name));

    public List<Cell> Snapshot() => _cells.Snapshot();

    private static bool IsNamed(Cell cell, string name) => cell.Name == name;

    internal sealed class Cell(string name)
    {
        public volatile T? Latest;

        public string Name => name;
    }
}
