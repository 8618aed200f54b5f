namespace Tests.Discovery;

internal interface IShop<T>
{
    object Explicit { get; }

    object Implicit(T item);

    object Generic<TItem>(TItem item);

    object Bridged(in int first, int second, int third, int fourth);

    [Memoize]
    object Default(T item) => new();
}

internal interface ISource<out T>
{
    T Get();

    [Memoize]
    object Default() => new();
}

internal class Shop : IShop<string>
{
    [Memoize]
    object IShop<string>.Explicit => new();

    [Memoize]
    public virtual object Implicit(string item) => new();

    [Memoize]
    public object Generic<TItem>(TItem item) => new();

    [Memoize]
    public object Bridged(in int first, int second, int third, int fourth) => new();
}

internal sealed class Branch : Shop
{
    [Memoize]
    public override object Implicit(string item) => new();
}

internal sealed class TextSource : ISource<string>
{
    [Memoize]
    public string Get() => new('a', 1);
}

internal class BaseSource : ISource<object>
{
    [Memoize]
    object ISource<object>.Get() => new();
}

internal sealed class DerivedSource : BaseSource, ISource<string>
{
    [Memoize]
    public string Get() => new('a', 1);
}

internal abstract class Animal
{
    public abstract object Name { get; }

    [Memoize]
    public virtual object Sound() => new();

    [Memoize]
    public virtual Animal Child() => new Fish();

    public virtual object Wrap<T>(T value) => new();

    public virtual object Pack<T>(List<T>[] values) => new();
}

internal class Dog : Animal
{
    [Memoize]
    public override object Name => new();

    public Func<object> BaseSound => base.Sound;

    [Memoize]
    public override object Sound() => new();

    [Memoize]
    public override Dog Child() => new();

    [Memoize]
    public override object Wrap<TValue>(TValue value) => new();

    [Memoize]
    public override Dog Pack<TRenamed>(List<TRenamed>[] values) => new();
}

internal sealed class Puppy : Dog
{
    [Memoize]
    public override Puppy Child() => new();
}

internal sealed class Fish : Animal
{
    public override object Name => "fish";

    public override object Wrap<T>(T value) => "";
}

internal class Cat : Animal
{
    public override object Name => "cat";

    public new virtual Animal Child() => new Cat();
}

internal sealed class Kitten : Cat
{
    [Memoize]
    public override Kitten Child() => new();
}
