namespace Memoize.Fody.Diagnostics;

/// <summary>Members whose declaration rules out a cache.</summary>
internal static class ShapeErrors
{
    public static Error NoResult { get; } = new(
        1, "it returns void, so there is nothing to cache. Return a value, or add an out parameter.");

    public static Error AsyncVoid { get; } = new(
        2, "it is async void, so nobody can wait for it. Return Task.");

    public static Error RefReturn { get; } = new(
        3, "it returns by reference, and a cache holds values. Return by value.");

    public static Error MutatingStructMember { get; } = new(
        7, "it may change its struct, and a hit would skip the change. Declare the member or the struct readonly.");

    public static Error NoBody { get; } = new(
        8, "it is abstract or extern, so it has no body. Mark the implementations, or a method that calls it.");

    public static Error Enumerator { get; } = new(
        9, "an enumerator can be read only once. Return IEnumerable<T> or IAsyncEnumerable<T>.");

    public static Error OutWithTask { get; } = new(
        11, "it has both a task and an out parameter. Put all values in the task's result, as a tuple.");

    public static Error SeveralTokens { get; } = new(
        12, "it has more than one CancellationToken. Take one, and link the others in the caller.");

    public static Error VariableArguments { get; } = new(
        16, "__arglist cannot be a key. Use a params array or span.");

    public static Error NoGetter { get; } = new(
        17, "the property has no getter. Add one, or remove [Memoize].");

    public static Error MarkedTwice { get; } = new(
        18, "both the property and its getter are marked. Remove one [Memoize].");

    public static Error InheritedSetter { get; } = new(
        19, "it overrides only the getter, so the inherited setter would leave a stale entry. Override both.");

    public static Error RefStructMember { get; } = new(
        20, "a ref struct cannot be part of a key. Mark a static method that takes the values it needs.");

    public static Error StackOnlyResult(TypeReference type) => new(
        4, $"{DisplayNames.Of(type)} is a ref struct or a pointer, which no cache can hold. "
        + "Return an array, a string or a Memory<T>.");

    public static Error RefParameter(string name) => new(
        5, $"'{name}' is a ref parameter, and a hit would not write to it. "
        + "Pass it by value, in or out, or mark it [NotKey].");

    public static Error StackOnlyParameter(string name) => new(
        6, $"'{name}' is a ref struct or a pointer, which cannot be a key. "
        + "Pass a span or a value, or mark it [NotKey].");

    public static Error CustomAwaitable(TypeReference type) => new(
        10, $"a cache cannot tell whether a {DisplayNames.Of(type)} succeeded, or await it twice. "
        + "Return Task, Task<T>, ValueTask or ValueTask<T>.");

    public static Error NullableToken(string name) => new(
        13, $"'{name}' is a nullable CancellationToken. Write CancellationToken {name} = default.");

    public static Error MayBeRefStruct(TypeReference type) => new(
        14, $"{DisplayNames.Of(type)} may be a ref struct, which cannot be a key or a result. "
        + "Remove 'allows ref struct'.");

    public static Error CannotHold(string name, string reason) => new(
        15, $"with {reason} the body may run later or on another thread, where '{name}' cannot follow. "
        + "Pass an ordinary value instead.");

    public static Error KeyEqualityCallsMember(TypeReference type) => new(
        21, $"Equals or GetHashCode of its key {DisplayNames.Of(type)} calls it, so a look-up would never end. "
        + "Remove that call or [Memoize].");
}
