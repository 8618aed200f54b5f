namespace Memoize.Keys;

/// <summary>Where in an argument a copy is being made.</summary>
/// <param name="Depth">How many objects lie around it.</param>
/// <param name="ReadsClasses">Whether a <c>[ValueKey]</c> is among them.</param>
/// <param name="OnShared">Told of a collection that can change and cannot be copied.</param>
internal readonly record struct CopyLevel(int Depth, bool ReadsClasses, Action<Type> OnShared);
