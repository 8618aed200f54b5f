using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Memoize.CompilerServices;

/// <summary>The first release's <see cref="MethodOptions"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SiteOptions(
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] Type site,
    string name,
    RuntimeMethodHandle method,
    RuntimeTypeHandle declaringType,
    SiteTraits traits) : MethodOptions(site, name, method, declaringType, Translate((MethodTraits)traits))
{
    /// <summary>That release said so by the class that it derived from.</summary>
    internal SiteOptions ForTask()
    {
        Traits |= MethodTraits.Async;
        return this;
    }

    // That release did not look for work, so any body that calls out may start some.
    private static MethodTraits Translate(MethodTraits traits) =>
        (traits & MethodTraits.SelfContained) != 0 ? traits : traits | MethodTraits.StartsWork;
}
