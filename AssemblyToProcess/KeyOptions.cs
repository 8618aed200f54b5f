using System.Globalization;

namespace AssemblyToProcess;

public class KeyOptions : KeyOptionsBase<string>
{
    [Memoize]
    public static object ForLocale([KeyComparer(StringComparison.OrdinalIgnoreCase)] string locale) => new[] { locale };

    [Memoize(Key = nameof(Language))]
    public static object ForLanguage(string locale, CancellationToken token = default) => new[] { locale };

    [Memoize(Key = nameof(Inherited))]
    public object ByInheritedKey(string text) => new[] { text };

    [Memoize(Key = nameof(CountOf))]
    public object ByGenericKey<T>(List<T> items) => items.ToArray();

    [Memoize]
    public object ByComparer([KeyComparer(typeof(LastDigit))] int number) => new[] { number };

    [Memoize]
    public object ByBaseComparer([KeyComparer(typeof(ByText))] int[] numbers) => numbers.Clone();

    [Memoize]
    public object ByOpenComparer<T>([KeyComparer(typeof(ByCount<>))] List<T> items) => items.ToArray();

    [Memoize]
    public string Describe([WeakKey] Entity entity) => Runs.Count(entity.Name);

    [Memoize(VaryByCulture = true)]
    public string Format(double number) => Runs.Count(number.ToString(CultureInfo.CurrentCulture));

    private static string Language(string locale) => locale.Split('-')[0];

    private static (int, Type) CountOf<TItem>(List<TItem> items) => (items.Count, typeof(TItem));

    private readonly struct LastDigit : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) => x % 10 == y % 10;

        public int GetHashCode(int obj) => obj % 10;
    }

    private sealed class ByText : IEqualityComparer<object>
    {
        public new bool Equals(object? x, object? y) => x?.ToString() == y?.ToString();

        public int GetHashCode(object obj) => 0;
    }

    private sealed class ByCount<T> : EqualityComparer<ICollection<T>>
    {
        public override bool Equals(ICollection<T>? x, ICollection<T>? y) => x?.Count == y?.Count;

        public override int GetHashCode(ICollection<T> obj) => obj.Count;
    }
}

public class KeyOptionsBase<T>
    where T : notnull
{
    protected virtual int Inherited(in T value) => value.ToString()!.Length;
}

public sealed class Entity(int id, string name)
{
    public int Id => id;

    public string Name => name;

    public override bool Equals(object? obj) => obj is Entity other && other.Id == Id;

    public override int GetHashCode() => Id;
}
