namespace AssemblyToProcess;

public class Generics
{
    [Memoize]
    public string Name<T>() => Runs.Count(typeof(T).Name);

    [Memoize]
    public T Identity<T>(T value) => Runs.Count(value);

    [Memoize]
    public T Create<T>()
        where T : class, new() => Runs.Count(new T());

    [Memoize]
    public T? Wrap<T>(T value)
        where T : unmanaged => Runs.Count(new T?(value));

    [Memoize]
    public TItem Largest<TList, TItem>(TList items)
        where TList : IEnumerable<TItem>
        where TItem : IComparable<TItem> => Runs.Count(items.Aggregate((a, b) => a.CompareTo(b) > 0 ? a : b));
}

public class Generic<TOuter>(TOuter seed)
    where TOuter : notnull
{
    [Memoize]
    public TOuter Seed => Runs.Count(seed);

    [Memoize]
    public static string StaticName() => Runs.Count(typeof(TOuter).Name);

    [Memoize]
    public bool TryCast<TTarget>(TOuter value, out TTarget? result)
        where TTarget : class, TOuter => Runs.Count((result = value as TTarget) is not null);

    public class Nested<TInner>
    {
        [Memoize]
        public static string Names<TMethod>(TInner inner) =>
            Runs.Count($"{typeof(TOuter).Name} {inner} {typeof(TMethod).Name}");
    }
}
