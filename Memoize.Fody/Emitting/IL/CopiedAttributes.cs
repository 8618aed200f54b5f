namespace Memoize.Fody.Emitting.IL;

/// <summary>
/// The attributes that describe code rather than its declaration, and so must go where the code goes.
/// </summary>
internal static class CopiedAttributes
{
    private static readonly HashSet<string> Names =
    [
        AttributeNames.CompilerGenerated,
        AttributeNames.IsReadOnly,
        AttributeNames.IsUnmanaged,
        AttributeNames.RequiresLocation,
        AttributeNames.ScopedRef,
        AttributeNames.SkipLocalsInit,
        "System.Diagnostics.StackTraceHiddenAttribute",
        "System.Runtime.ExceptionServices.HandleProcessCorruptedStateExceptionsAttribute",
        "System.Security.SecurityCriticalAttribute",
        "System.Security.SecuritySafeCriticalAttribute",
    ];

    public static void Copy(ICustomAttributeProvider from, ICustomAttributeProvider to)
    {
        foreach (var attribute in from.CustomAttributes.Where(attribute => Follows(attribute.AttributeType)))
        {
            to.CustomAttributes.Add(attribute);
        }
    }

    private static bool Follows(TypeReference type) =>
        type.Namespace == "System.Diagnostics.CodeAnalysis"
        || type.FullName.StartsWith("System.Diagnostics.Debugger", StringComparison.Ordinal)
        || Names.Contains(type.FullName);
}
