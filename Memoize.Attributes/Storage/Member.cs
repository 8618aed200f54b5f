using Memoize.CompilerServices;
using Memoize.Statistics;

namespace Memoize.Storage;

/// <summary>One memoized method or property, with one instantiation of its type parameters.</summary>
internal sealed class Member
{
    /// <summary>Those used so far. They are held weakly, so their assemblies can unload.</summary>
    public static readonly WeakList<Member> All = new();

    public readonly int Id = Interlocked.Increment(ref s_lastId);
    public readonly MethodOptions Options;
    public readonly MethodTraits Traits;
    public readonly MemberCounts Counts = new();

    /// <summary>Its caches outside isolations and calls, for <c>Memo.ClearAll</c> and the count of entries.</summary>
    public readonly WeakList<Cache> Caches = new();

    /// <summary>The woven code's object. Each layer above asks it for an interface of its own.</summary>
    public readonly object Woven;

    /// <summary>The cache of a member whose entries belong to the process.</summary>
    public Cache? ProcessCache;

    /// <summary>What the shared level knows of a distributed member.</summary>
    public object? Shared;

    public Trial Trial = new();

    /// <summary>What a lazy result of its has turned out to be bound to, after it was stored.</summary>
    public volatile Bindings LateBindings;

    private static int s_lastId;

    private int _bindings;

    public Member(MethodOptions options, object woven)
    {
        Options = options;
        Traits = options.Traits;
        Woven = woven;
    }

    /// <summary>All that any of its results has been bound to. Unless that is nothing, a miss looks further.</summary>
    public Bindings Bindings => (Bindings)Volatile.Read(ref _bindings);

    public Type DeclaringType => Type.GetTypeFromHandle(Options.DeclaringType)!;

    /// <summary>Whether it has any of these traits.</summary>
    public bool Has(MethodTraits any) => (Traits & any) != 0;

    public void AddBindings(Bindings added)
    {
        for (var known = Bindings; (known | added) != known; known = Bindings)
        {
            Interlocked.CompareExchange(ref _bindings, (int)(known | added), (int)known);
        }
    }
}
