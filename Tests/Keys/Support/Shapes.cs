using System.Collections;
using System.Runtime.CompilerServices;

namespace Tests.Keys;

internal struct Plain<T>(byte tag, T value)
{
    public byte Tag = tag;
    private readonly T _value = value;

    public readonly T Value => _value;
}

[InlineArray(3)]
internal struct Three<T>
{
    private T _first;

    public static Three<T> EndingIn(T last)
    {
        Three<T> three = default;
        three[2] = last;
        return three;
    }
}

/// <summary>Equal by its id alone.</summary>
internal sealed class Entity(int id, string name = "")
{
    public int Id { get; set; } = id;

    public string Name { get; set; } = name;

    public override bool Equals(object? obj) => obj is Entity other && other.Id == Id;

    public override int GetHashCode() => Id;
}

/// <summary>Equal by its value, with one hash code for all, so that only <c>Equals</c> can tell.</summary>
internal readonly record struct Colliding(int Value)
{
    public override int GetHashCode() => 0;
}

/// <summary>Runs the test's code as its hash code and its <c>Equals</c>.</summary>
internal sealed class Hook(Action onHash, Action? onEquals = null)
{
    public override bool Equals(object? obj)
    {
        onEquals?.Invoke();
        return obj is Hook;
    }

    public override int GetHashCode()
    {
        onHash();
        return 0;
    }
}

internal sealed class Page(int number, params int[] items) : List<int>(items)
{
    public int Number { get; } = number;
}

/// <summary>A collection whose items come from the test's code.</summary>
internal sealed class Generated<T>(Func<IEnumerable<T>> items) : IReadOnlyCollection<T>
{
    public int Count => 1;

    public IEnumerator<T> GetEnumerator() => items().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
