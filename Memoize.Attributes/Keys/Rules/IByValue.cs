namespace Memoize.Keys;

/// <summary>Marks the wrapper of a <c>[ValueKey]</c> argument.</summary>
internal interface IByValue;
