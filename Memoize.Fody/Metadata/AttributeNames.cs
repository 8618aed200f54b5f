namespace Memoize.Fody.Metadata;

/// <summary>The attributes that the weaver reads.</summary>
internal static class AttributeNames
{
    public const string Memoize = "Memoize.MemoizeAttribute";
    public const string Invalidates = "Memoize.InvalidatesAttribute";
    public const string NotKey = "Memoize.NotKeyAttribute";
    public const string WeakKey = "Memoize.WeakKeyAttribute";
    public const string ValueKey = "Memoize.ValueKeyAttribute";
    public const string KeyComparer = "Memoize.KeyComparerAttribute";

    public const string ConfigureAwait = "Fody.ConfigureAwaitAttribute";

    public const string AsyncIteratorStateMachine = Compiler + "AsyncIteratorStateMachineAttribute";
    public const string AsyncMethodBuilder = Compiler + "AsyncMethodBuilderAttribute";
    public const string AsyncStateMachine = Compiler + "AsyncStateMachineAttribute";
    public const string CompilerGenerated = Compiler + "CompilerGeneratedAttribute";
    public const string ExtensionMarker = Compiler + "ExtensionMarkerAttribute";
    public const string IsByRefLike = Compiler + "IsByRefLikeAttribute";
    public const string IsReadOnly = Compiler + "IsReadOnlyAttribute";
    public const string IsUnmanaged = Compiler + "IsUnmanagedAttribute";
    public const string IteratorStateMachine = Compiler + "IteratorStateMachineAttribute";
    public const string RequiresLocation = Compiler + "RequiresLocationAttribute";
    public const string ScopedRef = Compiler + "ScopedRefAttribute";
    public const string SkipLocalsInit = Compiler + "SkipLocalsInitAttribute";

    private const string Compiler = "System.Runtime.CompilerServices.";

    public static CustomAttribute? Attribute(this ICustomAttributeProvider owner, string name) =>
        owner.HasCustomAttributes
            ? owner.CustomAttributes.FirstOrDefault(attribute => attribute.AttributeType.FullName == name)
            : null;

    public static bool HasAttribute(this ICustomAttributeProvider owner, string name) =>
        owner.Attribute(name) is not null;

    public static bool IsSet(this CustomAttribute attribute, string option) =>
        attribute.Properties.Any(property => property.Name == option && property.Argument.Value is true);
}
