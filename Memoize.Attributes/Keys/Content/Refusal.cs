namespace Memoize.Keys;

/// <summary>Why an argument is not a key.</summary>
internal enum RefusalCause
{
    /// <summary>It is or holds an iterator, a query or an enumerator.</summary>
    Lazy,

    /// <summary>It contains itself.</summary>
    Cyclic,

    /// <summary>It is nested too deeply, or is too large.</summary>
    TooLarge,

    /// <summary>It holds pointers, or this runtime hides its fields.</summary>
    Unreadable,

    /// <summary>Its enumerator, <c>Equals</c> or <c>GetHashCode</c> threw.</summary>
    Threw,

    /// <summary>No key was made, since caching was off. It may be on again by the time of the look-up.</summary>
    Disabled,
}

/// <summary>What made a probe unusable. It names types, and never holds a value.</summary>
/// <param name="Cause">Why.</param>
/// <param name="Argument">The run-time type of the argument, or of its part that was being keyed, if known.</param>
/// <param name="Error">The type of the exception, if one was thrown.</param>
internal sealed record Refusal(RefusalCause Cause, Type? Argument, Type? Error = null)
{
    // Weak, so that a thread does not keep a plugin's types loaded.
    [ThreadStatic]
    private static WeakReference<Refusal>? t_last;

    public static Refusal Disabled { get; } = new(RefusalCause.Disabled, Argument: null);

    /// <summary>That of this thread's latest unusable probe, unless it has been collected since.</summary>
    public static Refusal? Last => t_last is { } last && last.TryGetTarget(out var refusal) ? refusal : null;

    /// <summary>For an exception filter. An interrupt is meant for the caller.</summary>
    public static bool Explains(Exception error, Type? argument)
    {
        new Refusal(RefusalCause.Threw, argument, error.GetType()).Record();
        return error is not ThreadInterruptedException;
    }

    public void Record() => (t_last ??= new(this)).SetTarget(this);
}
