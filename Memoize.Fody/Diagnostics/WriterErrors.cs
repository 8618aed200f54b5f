namespace Memoize.Fody.Diagnostics;

/// <summary>An <c>[Invalidates]</c> that cannot be woven.</summary>
internal static class WriterErrors
{
    public static Error NoBody { get; } = new(70, "it has no body. Mark the implementations.");

    public static Error NoSetter { get; } = new(70, "the property has no setter. Mark what writes the data.");

    public static Error NoEnd { get; } = new(
        70, "its code runs on after it has returned, and no Task or ValueTask tells when that ends. "
        + "Return one of those, or call Memo.Invalidate after the write.");

    public static Error Missing(string name, TypeReference type) => new(
        71, $"{DisplayNames.Of(type)} has no method or property '{name}' that it can reach. "
        + "Name one with nameof, after typeof for another type.");

    public static Error OpenType(TypeReference type) => new(
        71, $"typeof({DisplayNames.Simple(type)}<>) does not say whose cache is meant. Write its type arguments.");

    public static Error NotMemoized(string name) => new(
        72, $"'{name}' is not memoized. Mark it [Memoize], or name the member that is.");

    public static Error Ambiguous(string name) => new(
        73, $"'{name}' has several memoized overloads. Set All = true to clear them all, or rename one.");

    public static Error Unmatched(string name, string parameter) => new(
        74, $"'{name}' has '{parameter}' in its key, and there is no such parameter here. "
        + "Give one that name and type, set All = true, or call Memo.Invalidate.");

    public static Error UnknownTypeArguments(string name) => new(
        74, $"the type arguments of '{name}' do not follow from the parameters here. "
        + "Give this method type parameters with the same names and constraints, or call Memo.Invalidate.");

    public static Error NoInstance(string name, TypeReference type) => new(
        75, $"'{name}' keeps its entries for each {DisplayNames.Of(type)}, and this does not run on one. "
        + "Call Memo.Invalidate on the object, or use a tag.");
}
