namespace Memoize.Fody.Planning.Sharing;

/// <summary>What <c>Distributed = true</c> cannot share.</summary>
internal static class SharingErrors
{
    public static Error Instance { get; } = new(
        60, "Distributed shares results between processes, and an instance exists in only one. "
        + "Make the member static, or add IgnoreThis = true if its result does not depend on the instance.");

    public static Error Captures { get; } = new(
        60, "Distributed shares results between processes, and captured variables exist in only one. "
        + "Make the function static, and pass them as arguments.");

    public static Error LazySequence { get; } = new(
        63, "Distributed shares finished results, and a sequence may be lazy or endless. "
        + "Return an array, a List<T> or an IReadOnlyList<T>.");

    public static Error CountedUses { get; } = new(
        65, "ExpireAfterUses counts the calls of one process, and Distributed would bring the used-up result back. "
        + "Remove one of them.");

    public static Error OtherLifetime(string option) => new(
        61, $"{option} ends entries with something in this process, and Distributed keeps them for all processes. "
        + "Remove one of them.");

    public static Error ByReference(string what, string reason) => new(
        62, $"{what} {reason}, which means nothing in another process, so it cannot be a Distributed key. "
        + "Use a record or a value such as an id, mark it [NotKey], or name a Key method.");

    public static Error Comparer(string name) => new(
        64, $"the comparer of '{name}' cannot name a Distributed entry, because it gives equal arguments no common "
        + "form. Use Ordinal or OrdinalIgnoreCase, or name a Key method that returns that form.");
}
