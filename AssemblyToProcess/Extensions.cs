namespace AssemblyToProcess;

public static class Extensions
{
    [Memoize]
    public static string Shout(this string text) => Runs.Count(text.ToUpperInvariant());

    extension(string text)
    {
        [Memoize]
        public int Size => Runs.Count(text.Length);

        [Memoize]
        public static object Marker => new();

        [Memoize]
        public string Repeat(int times) => Runs.Count(string.Concat(Enumerable.Repeat(text, times)));
    }

    extension(Version version)
    {
        public int Size => Runs.Count(version.Major);
    }

    extension<T>([WeakKey] T[] items)
    {
        [Memoize]
        public T Head
        {
            get => Runs.Count(items[0]);
            set => items[0] = value;
        }
    }
}
