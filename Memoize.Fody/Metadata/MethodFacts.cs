namespace Memoize.Fody.Metadata;

/// <summary>What C# means by a method's or parameter's metadata.</summary>
internal static class MethodFacts
{
    /// <summary>Marks a method that the runtime itself suspends, with no state machine.</summary>
    public const MethodImplAttributes RuntimeAsync = (MethodImplAttributes)0x2000;

    public static bool IsAsync(this MethodDefinition method) =>
        method.HasAttribute(AttributeNames.AsyncStateMachine) || (method.ImplAttributes & RuntimeAsync) != 0;

    public static bool IsReadOnly(this MethodDefinition method) =>
        method.HasAttribute(AttributeNames.IsReadOnly) || method.DeclaringType.HasAttribute(AttributeNames.IsReadOnly);

    /// <summary>Whether a by-reference parameter is <c>in</c> or <c>ref readonly</c>.</summary>
    public static bool IsReadOnly(this ParameterDefinition parameter) =>
        parameter.HasAttribute(AttributeNames.IsReadOnly) || parameter.HasAttribute(AttributeNames.RequiresLocation);

    public static bool IsByReference(this ParameterDefinition parameter) =>
        parameter.ParameterType.WithoutModifiers().IsByReference;

    public static CustomAttribute? StateMachineAttribute(this MethodDefinition method) =>
        method.Attribute(AttributeNames.AsyncStateMachine)
        ?? method.Attribute(AttributeNames.IteratorStateMachine)
        ?? method.Attribute(AttributeNames.AsyncIteratorStateMachine);

    public static TypeDefinition? StateMachine(this MethodDefinition method) =>
        (method.StateMachineAttribute()?.ConstructorArguments[0].Value as TypeReference)?.Resolve();

    /// <summary>Where the code of an async method or an iterator went.</summary>
    public static MethodDefinition? MoveNext(this MethodDefinition method) =>
        method.StateMachine()?.Methods.FirstOrDefault(candidate => candidate.Name == "MoveNext");

    /// <summary>The name without the interface of an explicit implementation.</summary>
    public static string ShortName(this MemberReference member) =>
        member.Name.Substring(member.Name.LastIndexOf('.') + 1);
}
