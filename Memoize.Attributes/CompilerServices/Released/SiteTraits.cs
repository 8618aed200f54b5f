using System.ComponentModel;

namespace Memoize.CompilerServices;

/// <summary>The <see cref="MethodTraits"/> of the first release, with the same values.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum SiteTraits
{
    /// <summary>No trait. Woven code passes the others as numbers.</summary>
    None = 0,
}
