using Memoize.CompilerServices;
using Memoize.Fody.Planning.Keys;
using Memoize.Fody.Planning.Options;

namespace Memoize.Fody.Planning.Sharing;

/// <summary>Refuses the distributed members whose results or keys can mean nothing to another process.</summary>
internal static class SharingRules
{
    private static readonly string[] ComparedByContent =
        ["System.Collections.IEnumerable", "System.Uri", "System.Type"];

    public static IEnumerable<Error> Check(Signature signature, MemoOptions options, KeyPlan key)
    {
        if (!options.Distributed)
        {
            return [];
        }

        (bool Applies, Error Error)[] rules =
        [
            (signature.Receiver is Receiver.Object or Receiver.Struct && !options.IgnoreThis, SharingErrors.Instance),
            (signature.Receiver == Receiver.Closure, SharingErrors.Captures),
            (options.Lifetime != MethodTraits.None, SharingErrors.OtherLifetime("Lifetime")),
            (options.Store is not null, SharingErrors.OtherLifetime("Store")),
            (signature.Result.IsSequence, SharingErrors.LazySequence),
            (options.ExpireAfterUses is not null, SharingErrors.CountedUses),
        ];
        return rules.Where(rule => rule.Applies).Select(rule => rule.Error)
            .Concat(key.Parts.Select((part, index) => Check(key, part, index)).OfType<Error>());
    }

    private static Error? Check(KeyPlan key, KeyPart part, int index)
    {
        var name = key.Selector?.Definition.Name ?? key.Inputs[index].Name;
        var what = key.Selector is null ? $"'{name}'" : $"the result of '{name}'";
        return part switch
        {
            WeakPart => SharingErrors.ByReference(what, "has [WeakKey] and is compared by reference"),
            TextPart { Comparison: StringComparison.Ordinal or StringComparison.OrdinalIgnoreCase } => null,
            WrappedPart => null,
            TextPart or ComparerPart => SharingErrors.Comparer(name),
            _ when FindByReference(part.Type) is { } type =>
                SharingErrors.ByReference(what, $"is compared by the reference of a {DisplayNames.Of(type)}"),
            _ => null,
        };
    }

    // What an interface, an abstract class, an object or a field holds is only known when the call is made.
    private static TypeReference? FindByReference(TypeReference type)
    {
        if (type is ArrayType array)
        {
            return FindByReference(array.ElementType);
        }

        if (type.Definition() is not { } definition)
        {
            return null;
        }

        var supertypes = type.Supertypes().ToList();
        if (definition.BaseType?.FullName == "System.MulticastDelegate")
        {
            return type;
        }

        if (IsFrameworkContainer(definition))
        {
            return type.Arguments().Select(FindByReference).FirstOrDefault(found => found is not null);
        }

        var isByReference = definition is { IsValueType: false, IsAbstract: false, BaseType: not null }
            && !new KeyType(type).IsValueKey
            && !supertypes.Any(supertype => ComparedByContent.Contains(supertype.FullName) || HasEquals(supertype));
        return isByReference ? type : null;
    }

    private static bool IsFrameworkContainer(TypeDefinition type) =>
        type.Namespace.StartsWith("System.Collections", StringComparison.Ordinal)
        || (type.Namespace == "System" && type.Name.Split('`')[0]
            is "ValueTuple" or "Tuple" or "Nullable" or "Span" or "ReadOnlySpan" or "Memory" or "ReadOnlyMemory");

    // A base class that cannot be resolved gets the benefit of the doubt.
    private static bool HasEquals(TypeReference type) => type.Definition() is not { } definition
        || (definition.BaseType is not null
            && definition.Methods.Any(method => method is { Name: "Equals", IsVirtual: true }));
}
