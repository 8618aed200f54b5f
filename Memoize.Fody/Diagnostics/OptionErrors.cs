namespace Memoize.Fody.Diagnostics;

/// <summary>Options and parameter attributes that are malformed, or contradict each other.</summary>
internal static class OptionErrors
{
    public static Error StoreWithLifetime { get; } = new(
        32, "Store and Lifetime both say where the entries live. Keep one of them.");

    public static Error RefreshAfterExpiry { get; } = new(
        33, "the result expires before it is refreshed. Make RefreshAfter shorter than ExpireAfter.");

    public static Error CallLifetimeOnSequence { get; } = new(
        34, "a sequence is read after the call that Lifetime = Call covers. Return a list or an array.");

    public static Error NoThisToIgnore { get; } = new(
        35, "IgnoreThis applies to instance members, and this one is static or captures variables. Remove IgnoreThis.");

    public static Error GrowStackUnderLock { get; } = new(
        36, "GrowStack continues on another thread, which would wait forever for a Synchronized method's lock. "
        + "Remove one of them.");

    public static Error NothingToCopy { get; } = new(
        37, "Copy applies to the returned value, and there is none. Remove Copy.");

    public static Error BadDuration(string option, string text) => new(
        30, $"{option} = \"{text}\" is not a {(option == "MaxWait" ? "" : "positive ")}duration. "
        + "Write it like 500ms, 30s, 0.1s, 5m, 5 min, 2 hours, 1h30m, 7d or 00:05:00.");

    public static Error OutOfRange(string option, int value, string wanted) => new(
        31, FormattableString.Invariant($"{option} = {value} is out of range. Write {wanted}, or leave it out."));

    public static Error ConflictingAttributes(string name, string reason) => new(
        38, $"'{name}' {reason}.");

    public static Error WeakValue(string name) => new(
        39, $"[WeakKey] compares by reference, and '{name}' may be a value type. "
        + "Remove [WeakKey], or constrain the type to class.");

    public static Error BadKey(string name, string signature) => new(
        40, $"Key = \"{name}\" must name one other method in scope, declared as: {signature}");

    public static Error BadCopy(string name, string signature) => new(
        41, $"Copy = \"{name}\" must name one other method in scope, declared as: {signature}");

    public static Error BadStore(string name, string signature) => new(
        42, $"Store = \"{name}\" must name a field or readable property in scope, declared as: {signature}");

    public static Error BadComparer(string name, TypeReference type) => new(
        43, $"the comparer of '{name}' must implement IEqualityComparer<{DisplayNames.Of(type)}> "
        + "and have a public parameterless constructor.");

    public static Error BadComparison(string name) => new(
        44, $"[KeyComparer(StringComparison)] on '{name}' needs a string parameter and a named comparison. "
        + "For other types write [KeyComparer(typeof(YourComparer))].");
}
