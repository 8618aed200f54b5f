using Memoize.CompilerServices;

namespace Memoize.Discovery;

/// <summary>The cache of a member that a user has named.</summary>
internal sealed class MemberCache : MemoCache
{
    private readonly NamedMember member;
    private MemoSite? site;

    private MemberCache(NamedMember member, MemoSite? site)
        : base(site?.Options.Name ?? member.DisplayName)
    {
        this.member = member;
        this.site = site;
    }

    private protected override MemoSite? Site => site ??= SiteFinder.FindAmongUsed(member.Method);

    private protected override object? Target => member.Target;

    public static MemberCache Of(NamedMember member, string parameterName)
    {
        var site = SiteFinder.Find(member.Method);
        return site is not null || member.IsMarked
            ? new MemberCache(member, site)
            : throw new ArgumentException(
                $"{member.DisplayName} is not memoized. Mark it [Memoize], or name a member that is.", parameterName);
    }

    public bool Invalidate() => Site?.Invalidate(member.Target, member.EvaluateArguments()) ?? false;
}
