namespace Memoize.Keys;

/// <summary>Where in an argument a copy is being made.</summary>
/// <param name="Depth">How many objects lie around it.</param>
/// <param name="ReadsClasses">Whether a <c>[ValueKey]</c> is among them.</param>
internal readonly record struct CopyLevel(int Depth, bool ReadsClasses);
