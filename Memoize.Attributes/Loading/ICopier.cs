namespace Memoize.Loading;

/// <summary>Calls the method that a member's <c>Copy</c> names.</summary>
internal interface ICopier<TValue>
{
    TValue Copy(object? instance, TValue value);
}
