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
}
