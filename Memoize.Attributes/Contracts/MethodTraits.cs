using System.ComponentModel;

namespace Memoize.CompilerServices;

/// <summary>
/// What the weaver knows of a method. Woven code passes these as a constant, so the JIT drops the unused parts of the
/// hit path. The values are part of woven assemblies and never change.
/// </summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
#if WEAVER
internal enum MethodTraits
#else
public enum MethodTraits
#endif
{
    /// <summary>A static method without options.</summary>
    None = 0,

    /// <summary>Each instance, or each closure, has its own entries.</summary>
    PerInstance = 1 << 0,

    /// <summary>The instance has a field for its caches. Without one they are kept in a weak map.</summary>
    CachesInField = 1 << 1,

    /// <summary>The body can call the method again, directly or through other methods.</summary>
    Recursive = 1 << 2,

    /// <summary>
    /// The body runs only code that the weaver has seen, on the calling thread, and never reaches <c>Memo</c>. Its
    /// loads need no context in the async flow.
    /// </summary>
    SelfContained = 1 << 3,

    /// <summary>The method has a <c>MaxSize</c>, its own or the default one.</summary>
    MaxSize = 1 << 4,

    /// <summary><c>ExpireAfter</c> is set.</summary>
    ExpireAfter = 1 << 5,

    /// <summary><c>ExpireAfterIdle</c> is set.</summary>
    ExpireAfterIdle = 1 << 6,

    /// <summary><c>ExpireAfterUses</c> is set.</summary>
    ExpireAfterUses = 1 << 7,

    /// <summary><c>RefreshAfter</c> is set.</summary>
    RefreshAfter = 1 << 8,

    /// <summary><c>Lifetime</c> is <c>Call</c>.</summary>
    CallLifetime = 1 << 9,

    /// <summary><c>Lifetime</c> is <c>Scope</c>.</summary>
    ScopeLifetime = 1 << 10,

    /// <summary><c>Lifetime</c> is <c>Transaction</c>.</summary>
    TransactionLifetime = 1 << 11,

    /// <summary><c>Store</c> is set.</summary>
    Store = 1 << 12,

    /// <summary><c>Copy</c> is set.</summary>
    Copy = 1 << 13,

    /// <summary>A parameter is marked <c>[WeakKey]</c>.</summary>
    WeakKeys = 1 << 14,

    /// <summary><c>GrowStack</c> is set.</summary>
    GrowStack = 1 << 15,

    /// <summary><c>IgnoreIsolation</c> is set.</summary>
    IgnoreIsolation = 1 << 16,

    /// <summary>The method returns a sequence that may be lazy.</summary>
    Sequence = 1 << 17,

    /// <summary><c>Distributed</c> is set.</summary>
    Distributed = 1 << 18,

    /// <summary>The method returns a task.</summary>
    Async = 1 << 19,

    /// <summary>The captured variables lie in a struct on the stack, so only one thread can make a call.</summary>
    ClosureOnStack = 1 << 20,

    /// <summary>
    /// The body starts or awaits a task, a thread or a timer, which may outlive it. Its loads share no context.
    /// </summary>
    StartsWork = 1 << 21,

    /// <summary>
    /// The body would be <see cref="SelfContained"/> but for the framework's collections, which may call a comparer or
    /// an <c>Equals</c>. Its nested loads can share one context.
    /// </summary>
    OnlyCompares = 1 << 22,
}
