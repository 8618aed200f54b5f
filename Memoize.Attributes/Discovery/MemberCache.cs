using Memoize.CompilerServices;

namespace Memoize.Discovery;

/// <summary>The cache of a member that a user has named.</summary>
internal sealed class MemberCache : MemoCache
{
    private readonly NamedMember _member;
    private MemoSite? _site;

    private MemberCache(NamedMember member, MemoSite? site)
        : base(site?.Options.Name ?? member.DisplayName)
    {
        _member = member;
        _site = site;
    }

    private protected override MemoSite? Site => _site ??= SiteFinder.FindAmongUsed(_member.Method);

    private protected override object? Target => _member.Target;

    public static MemberCache Of(NamedMember member, string parameterName)
    {
        var site = SiteFinder.Find(member.Method);
        return site is not null || member.IsMarked
            ? new MemberCache(member, site)
            : throw new ArgumentException(
                $"{member.DisplayName} is not memoized. Mark it [Memoize], or name a member that is.", parameterName);
    }

    public bool Invalidate() => Site?.Invalidate(_member.Target, _member.EvaluateArguments()) ?? false;
}
