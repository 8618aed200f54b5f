namespace Memoize.Sharing;

/// <summary>The site of a member with <c>Distributed = true</c>.</summary>
internal interface ISharedSite
{
    SharedMember Member { get; }
}
