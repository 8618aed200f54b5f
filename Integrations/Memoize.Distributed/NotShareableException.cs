namespace Memoize.Distributed;

/// <summary>A key or a result that cannot cross processes. It is reported, and never reaches the caller.</summary>
internal sealed class NotShareableException(string member, Type type, string reason)
    : Exception($"{member} holds a {TypeNames.Display(type)}, which {reason}.");
