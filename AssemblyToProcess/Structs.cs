namespace AssemblyToProcess;

public readonly struct Vector(int x, int y)
{
    public int X { get; } = x;

    public int Y { get; } = y;

    [Memoize]
    public int SquaredLength => Runs.Count((X * X) + (Y * Y));

    [Memoize]
    public static implicit operator string(Vector vector) => Runs.Count($"({vector.X}, {vector.Y})");

    [Memoize]
    public static Vector operator +(Vector a, Vector b) => Runs.Count(new Vector(a.X + b.X, a.Y + b.Y));

    [Memoize]
    public Task<int> DotAsync(Vector other) => Task.FromResult(Runs.Count((X * other.X) + (Y * other.Y)));
}

public struct Cell<T>
{
    public T Content;

    [Memoize]
    public readonly string Show(string prefix) => Runs.Count(prefix + Content);
}
