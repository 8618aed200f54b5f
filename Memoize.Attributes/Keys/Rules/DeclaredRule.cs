namespace Memoize.Keys;

/// <summary>The rule of parameters, fields and items declared as <typeparamref name="T"/>.</summary>
internal static class DeclaredRule<T>
{
    /// <summary>A constant to the JIT, which gives a generic method's numbers the speed of a plain one's.</summary>
    public static readonly bool IsBits = TypeFacts.IsBits(typeof(T));

    private static KeyRule<T>? s_rule;

    // Not a static initializer, where one passing failure would be thrown again at every call.
    public static KeyRule<T> Rule => s_rule ?? Create();

    private static KeyRule<T> Create()
    {
        Interlocked.CompareExchange(ref s_rule, RuleBook.Current.ForVariable<T>(), null);
        return s_rule;
    }
}
