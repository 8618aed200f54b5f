namespace Memoize.Fody.Planning.Unchanged;

/// <summary>Resolves the members of other assemblies, once each, and tells which ones are understood.</summary>
internal sealed class FrameworkMembers
{
    private readonly Dictionary<MethodReference, MethodDefinition?> _understood = [];

    /// <summary>Whether the member may do anything, except on an object that the body has just been given.</summary>
    public static bool IsOpenEnded(MethodReference method) =>
        method.DeclaringType.FullName is "System.IDisposable" or "System.IO.TextWriter" && method.Name != ".ctor";

    public static bool IsMemo(MethodReference method) =>
        method.DeclaringType.FullName is "Memoize.Memo" or "Memoize.MemoCache" or "Memoize.MemoStats"
        && method.Name != "Invalidate";

    /// <summary>Its definition, if its signature and its name tell all that it does.</summary>
    public MethodDefinition? Understood(MethodReference reference)
    {
        reference = reference.GetElementMethod();
        if (!_understood.TryGetValue(reference, out var method))
        {
            method = reference.DeclaringType.IsFramework() || IsMemo(reference) ? reference.Resolve() : null;
            _understood[reference] = method = method is not null && IsUnderstood(method) ? method : null;
        }

        return method;
    }

    private static bool IsUnderstood(MethodDefinition method) =>
        IsMemo(method) || IsOpenEnded(method) || FrameworkNames.IsKnown(method) || IsGivenNothing(method);

    // Such as File.ReadAllText or Environment.ProcessorCount. A base constructor may call an override.
    private static bool IsGivenNothing(MethodDefinition method) =>
        (method.IsStatic || method.IsConstructor) && !method.HasGenericParameters
        && !method.DeclaringType.IsInterface && !FrameworkNames.IsReflective(method.DeclaringType)
        && method.Parameters.All(parameter => parameter.ParameterType is { IsPrimitive: true }
            or { MetadataType: MetadataType.String } || parameter.ParameterType.Definition() is { IsEnum: true });
}
