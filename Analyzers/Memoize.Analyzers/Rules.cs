namespace Memoize.Analyzers;

/// <summary>
/// What each rule says. A diagnostic that can be fixed names the place to change as its one additional location.
/// </summary>
internal static class Rules
{
    private const string Category = "Memoize";

    public static readonly DiagnosticDescriptor NotWoven = new(
        RuleIds.NotWoven,
        "The project is not woven",
        "[Memoize] has no effect here, because {0}. {1}.",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Clock = new(
        RuleIds.Clock,
        "A memoized body reads the clock",
        "'{0}' reads the clock through {1}, so its result goes stale. "
        + "Pass the time as a parameter, or set ExpireAfter.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Randomness = new(
        RuleIds.Randomness,
        "A memoized body draws random numbers",
        "'{0}' draws a random value through {1}, and every later call repeats it. "
        + "Pass a seed as a parameter, or set ExpireAfter.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Culture = new(
        RuleIds.Culture,
        "A memoized body reads the current culture",
        "'{0}' reads the current culture through {1}, so all callers get the first caller's. "
        + "Set VaryByCulture = true, or name a culture.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Environment = new(
        RuleIds.Environment,
        "A memoized body reads the environment",
        "'{0}' reads the environment through {1}, and will not see it change. "
        + "Pass the value as a parameter, set ExpireAfter, or call Memo.DependOnTag.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor File = new(
        RuleIds.File,
        "A memoized body reads a file",
        "'{0}' reads the file system through {1}, and will not see it change. "
        + "Call Memo.DependOnFile before reading, or set ExpireAfter.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor DisposableResult = new(
        RuleIds.DisposableResult,
        "A memoized result is disposable",
        "All callers of '{0}' share one '{1}': any of them may dispose it, and the cache never does. "
        + "Memoize the data it is made from, or set Copy.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NotMemoized = new(
        RuleIds.NotMemoized,
        "The named member is not memoized",
        "'{0}' is not memoized, so Memo.{1} will throw. Mark it [Memoize], or name a member that is.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor ReassignedCapture = new(
        RuleIds.ReassignedCapture,
        "A captured variable changes between calls",
        "'{1}' changes between calls of '{0}', which captures it and so loses all its entries. "
        + "Pass it as a parameter.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor MutableResult = new(
        RuleIds.MutableResult,
        "A memoized result is mutable",
        "All callers of '{0}' share one '{1}', and see each other's changes to it. "
        + "Return a read-only type, or set Copy.",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor ReferenceKey = new(
        RuleIds.ReferenceKey,
        "A key is compared by reference",
        "'{0}' compares '{1}' by reference, so an equal copy misses and a changed object still hits. "
        + "{2}, or write [WeakKey] if identity is meant.",
        Category, DiagnosticSeverity.Info, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor ChangingClosure = new(
        RuleIds.ChangingClosure,
        "A closure in a key changes between calls",
        "This delegate stays the same key of '{0}' while {1} changes, so later calls get an earlier result. "
        + "Pass the value as an argument too, or capture a copy that is declared for each call.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor MutableDataKey = new(
        RuleIds.MutableDataKey,
        "Mutable data is compared by reference",
        "'{0}' compares the '{2}' in '{1}' by reference, so an equal one misses and a changed one gets its old result. "
        + "Write [ValueKey] to compare its fields, or [WeakKey] if identity is meant.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor LazyArgument = new(
        RuleIds.LazyArgument,
        "An argument is a lazy sequence",
        "This call of '{0}' runs uncached, because '{1}' gets a lazy sequence, which cannot be a key. "
        + "{2}, or set Key.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor HeldDisposable = new(
        RuleIds.HeldDisposable,
        "A memoized result holds a disposable",
        "All callers of '{0}' share the '{1}' in '{2}': any of them may dispose it, and the cache never does. "
        + "Memoize the data it is made from, or set Copy.",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static Diagnostic At(
        this DiagnosticDescriptor rule, Location location, Location? fixAt, params object[] arguments) =>
        Diagnostic.Create(rule, location, fixAt is null ? null : [fixAt], arguments);
}
