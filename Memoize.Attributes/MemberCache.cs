using Memoize.CompilerServices;
using Memoize.Discovery;
using Memoize.Storage;

namespace Memoize;

/// <summary>The cache of a member that a user has named.</summary>
internal sealed class MemberCache : MemoCache
{
    private readonly NamedMember _named;
    private IWovenMethod? _woven;

    public MemberCache(NamedMember named)
        : this(named, MethodFinder.Find(named.Method))
    {
    }

    private MemberCache(NamedMember named, IWovenMethod? woven)
        : base(woven?.Member.Options.Name ?? Members.NameOf(named.Method))
    {
        _named = named;
        _woven = woven;
    }

    private protected override Member? Member => Woven?.Member;

    private protected override object? Instance => Woven?.InstanceFor(_named.Target);

    private IWovenMethod? Woven => _woven ??= MethodFinder.FindAmongUsed(_named.Method);

    public bool Invalidate() => Woven?.Invalidate(_named.Target, _named.EvaluateArguments()) ?? false;

    /// <summary>Stores <paramref name="kept"/>, which is the value or a task of it.</summary>
    public void Set<TKept, T>(TKept kept, T value, string[] tags)
    {
        if (tags is null || Array.IndexOf(tags, null) >= 0)
        {
            throw new ArgumentNullException(nameof(tags), "A tag cannot be null.");
        }

        if (typeof(TKept) == typeof(T) && Member?.Has(MethodTraits.Async) == true)
        {
            throw new ArgumentException($"{Name} returns a task. Pass the value that awaiting it should give.");
        }

        Values<TKept>()?.Set(
            _named.Target,
            _named.EvaluateArguments(),
            kept,
            tags,
            (level, run) => level.Run(run, () => value, CancellationToken.None));
    }

    public bool TryGet<T>(out T value)
    {
        value = default!;
        return Values<T>()?.TryPeek(_named.Target, _named.EvaluateArguments(), out value) ?? false;
    }

    // A generic method's task is stored while it still runs.
    public bool TryGetAwaited<T>(out T value)
    {
        var isThere = TryGet<Task<T>>(out var task) && task is { Status: TaskStatus.RanToCompletion };
        value = isThere ? task.Result : default!;
        return isThere;
    }

    private IWovenValues<T>? Values<T>() => Woven switch
    {
        null => null,
        IWovenValues<T> values => values,
        _ => throw new ArgumentException(
            $"The entries of {Name} do not hold a {typeof(T)}. Use the very type that it returns, or that awaiting it "
            + "gives. A member with out parameters, or without a result, can be neither set nor read this way."),
    };
}
