using Memoize.CompilerServices;
using Memoize.Sharing;

namespace Memoize.Discovery;

/// <summary>The cache of a member that a user has named.</summary>
internal sealed class MemberCache : MemoCache
{
    private readonly NamedMember _member;
    private MemoSite? _site;

    public MemberCache(NamedMember member)
        : this(member, SiteFinder.Find(member.Method))
    {
    }

    private MemberCache(NamedMember member, MemoSite? site)
        : base(site?.Options.Name ?? Members.NameOf(member.Method))
    {
        _member = member;
        _site = site;
    }

    private protected override MemoSite? Site => _site ??= SiteFinder.FindAmongUsed(_member.Method);

    private protected override object? Target => _member.Target;

    public bool Invalidate() =>
        Site is { } site && SharedMember.Invalidate(site, _member.Target, _member.EvaluateArguments());
}
