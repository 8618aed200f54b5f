using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>What the rules ask about a type.</summary>
internal static class TypeFacts
{
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static bool IsBits(Type type) => KeyTable.IsBits(new RuntimeKeyType(type));

    public static bool IsPointer(Type type) =>
#if NET
        type.IsPointer || type.IsFunctionPointer;
#else
        type.IsPointer;
#endif

    /// <summary>The instance fields that the type itself declares, but the weaver's. NativeAOT may show fewer.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CompiledRuleBook.ReadsWhatIsLeft)]
    public static FieldInfo[] FieldsOf(Type declaring) => Array.FindAll(
        declaring.GetFields(Declared), field => !field.Name.StartsWith("<Memoize>", StringComparison.Ordinal));

    /// <summary>Whether it is an anonymous type, or a record that leaves its <c>Equals</c> to the compiler.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CompiledRuleBook.ReadsWhatIsLeft)]
    public static bool HasGeneratedEquals(Type type)
    {
        if (type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal))
        {
            return true;
        }

        // Only a C# record has the method that prints its members. The Equals of an F# type is marked too.
        var methods = type.GetMethods(Declared);
        return Array.Exists(methods, method => method.Name == "PrintMembers")
            && Array.TrueForAll(methods, method => method.Name is not ("Equals" or "get_EqualityContract")
                || !method.IsVirtual || Has<CompilerGeneratedAttribute>(method));
    }

    /// <summary>Reflection fails at an attribute from an assembly that was only compiled against.</summary>
    public static bool Has<TAttribute>(ICustomAttributeProvider place)
    {
        try
        {
            return place.IsDefined(typeof(TAttribute), inherit: place is Type);
        }
        catch (Exception error) when (error is IOException or TypeLoadException)
        {
            Warning.Write(
                "An attribute of {0} cannot be loaded, so a {1} that is written after it goes unseen: {2}",
                place,
                typeof(TAttribute).Name,
                error.Message);
            return false;
        }
    }

    public static bool IsFramework(Type type) =>
        IsWithin(type.Namespace, "System")
        && type.Assembly.GetName().Name is var name && (IsWithin(name, "System") || name == "mscorlib");

    /// <summary>Whether the type is a general-purpose collection, whose state is its items and its comparers.</summary>
    public static bool IsStandardCollection(Type type) =>
        IsFramework(type) && (IsWithin(type.Namespace, "System.Collections") || type.Namespace == "System.Linq");

    /// <inheritdoc cref="IKeyType.Name"/>
    public static string NameOf(Type type) => type.Namespace is { } outer ? outer + "." + type.Name : type.Name;

    /// <summary>The type and its base classes, without <see cref="object"/> and <see cref="ValueType"/>.</summary>
    public static IEnumerable<Type> Lineage(Type? type)
    {
        for (; type is not null && !IsRoot(type); type = type.BaseType)
        {
            yield return type;
        }
    }

    /// <summary>Whether a lasting reference to the type might keep a collectible assembly loaded.</summary>
    public static bool MayUnload(Type type) =>
#if NET
        type.IsCollectible;
#else
        type.Assembly != typeof(object).Assembly || type.IsGenericType || type.HasElementType;
#endif

    private static bool IsRoot(Type type) => type == typeof(object) || type == typeof(ValueType);

    private static bool IsWithin(string? name, string outer) =>
        name == outer || (name?.StartsWith(outer + ".", StringComparison.Ordinal) ?? false);
}
