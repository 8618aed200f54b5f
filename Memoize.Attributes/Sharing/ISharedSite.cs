namespace Memoize.Sharing;

/// <summary>The site of a member with <c>Distributed = true</c>.</summary>
internal interface ISharedSite
{
    SharedMember Member { get; }

    /// <summary>The values that make the key of a call, from its boxed arguments.</summary>
    object?[] KeyValuesOf(object? target, object?[] arguments);
}
