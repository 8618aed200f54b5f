namespace Tests.Discovery;

public interface ICatalog
{
    object Price(int product);

    object Fixed(int product);

    object Convert<T>(T value);
}

/// <summary>Public, so that proxies can derive from it. Every run of a body gives a new object.</summary>
public class Catalog : ICatalog
{
    [Memoize]
    public virtual object Total => new();

    [Memoize]
    public virtual object Price(int product) => new();

    [Memoize]
    public virtual object Price(string product) => new();

    [Memoize]
    public object Fixed(int product) => new();

    [Memoize]
    public virtual object Convert<T>(T value) => new();

    [Memoize]
    public virtual Task<object> PriceAsync(int product) => Task.FromResult(new object());

    public virtual object Plain(int product) => new();
}
