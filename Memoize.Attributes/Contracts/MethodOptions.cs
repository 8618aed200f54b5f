using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Memoize.CompilerServices;

/// <summary>The identity and options of one memoized method. Durations are in ticks; zero means unset.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class MethodOptions
{
    internal readonly string Name;
    internal readonly RuntimeMethodHandle Method;
    internal readonly RuntimeTypeHandle DeclaringType;
    internal MethodTraits Traits;

    /// <summary>Describes a method.</summary>
    /// <param name="generated">Its class. Naming it here keeps its <c>Instance</c> field through trimming.</param>
    /// <param name="name">The name that users see.</param>
    /// <param name="method">The marked method.</param>
    /// <param name="declaringType">The closed type that declares it.</param>
    /// <param name="traits">What the weaver knows of it.</param>
    public MethodOptions(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] Type generated,
        string name,
        RuntimeMethodHandle method,
        RuntimeTypeHandle declaringType,
        MethodTraits traits)
    {
        Name = name;
        Method = method;
        DeclaringType = declaringType;
        Traits = traits;
    }

    /// <summary>The most entries in one cache.</summary>
    public int MaxSize { get; set; }

    /// <summary>The lifetime of a result since it was computed.</summary>
    public long ExpireAfter { get; set; }

    /// <summary>The lifetime of a result since it was last used.</summary>
    public long ExpireAfterIdle { get; set; }

    /// <summary>The number of calls that one result serves.</summary>
    public int ExpireAfterUses { get; set; }

    /// <summary>The age at which a result is recomputed in the background.</summary>
    public long RefreshAfter { get; set; }

    /// <summary>The longest wait for another caller's load. Here zero means no waiting.</summary>
    public long MaxWait { get; set; } = 30 * TimeSpan.TicksPerSecond;

    /// <summary>The member that <c>Store</c> names, for error messages.</summary>
    public string? StoreName { get; set; }

    /// <summary>What names a distributed member in every process and every version.</summary>
    public string? Identity { get; set; }

    /// <summary>The hash of the code that a distributed member's results come from.</summary>
    public string? Fingerprint { get; set; }
}
