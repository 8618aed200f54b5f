using System.ComponentModel;

namespace Memoize.CompilerServices;

/// <summary>A record of one member, whose key is what that member's would be in any record.</summary>
/// <typeparam name="T">The member's type.</typeparam>
/// <param name="Value">The member.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct RecordMember<T>(T Value);
