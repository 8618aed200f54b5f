using Memoize.Storage;

namespace Memoize.Discovery;

/// <summary>A woven method, whatever the types of its key and value.</summary>
internal interface IWovenMethod
{
    Member Member { get; }

    /// <summary>What woven code passes as the instance in a call on this target.</summary>
    object? InstanceFor(object? target);

    /// <summary>Drops the entry of one call. Returns whether this process had it.</summary>
    bool Invalidate(object? target, object?[] arguments);

    /// <summary>Makes the key of a call, and returns what drops its entry. Without arguments, that drops all.</summary>
    Action PrepareToForget(object? target, object?[]? arguments);
}
