using Memoize.Fody.Planning.Options;

namespace Memoize.Fody.Planning;

/// <summary>Refuses the declarations for which no cache can give the right answer.</summary>
internal static class ShapeRules
{
    public static IEnumerable<Error> Check(Signature signature, MemoOptions options)
    {
        Error?[] errors =
        [
            CheckReceiver(signature, options),
            CheckResult(signature),
            CheckParameterList(signature),
            .. signature.Parameters.Select(p => CheckParameter(p) ?? CheckDeferred(p, signature, options)),
        ];
        return errors.OfType<Error>();
    }

    private static Error? CheckReceiver(Signature signature, MemoOptions options)
    {
        if (signature.Receiver != Receiver.Struct)
        {
            return null;
        }

        if (signature.Method.DeclaringType.IsStackOnly()
            && (!options.IgnoreThis || ReasonToDefer(signature, options) is not null))
        {
            return ShapeErrors.RefStructMember;
        }

        return signature.Method.IsReadOnly() ? null : ShapeErrors.MutatingStructMember;
    }

    private static Error? CheckResult(Signature signature) => signature.Result switch
    {
        { Kind: ResultKind.Void } when signature.Method.IsAsync() => ShapeErrors.AsyncVoid,
        { Kind: ResultKind.Void } => signature.Outs.Any() ? null : ShapeErrors.NoResult,
        { IsAsync: true, Element: { } awaited } when IsEnumerator(awaited) => ShapeErrors.Enumerator,
        { IsAsync: true } => signature.Outs.Any() ? ShapeErrors.OutWithTask : null,
        { Element: { } element } => CheckStored(element),
        { Type.IsByReference: true } => ShapeErrors.RefReturn,
        { Type: var type } when IsEnumerator(type) => ShapeErrors.Enumerator,
        { Type: var type } when signature.Method.IsAsync() || IsTaskLike(type) => ShapeErrors.CustomAwaitable(type),
        { Type: var type } => CheckStored(type),
    };

    private static Error? CheckStored(TypeReference type) =>
        type.AllowsRefStruct() ? ShapeErrors.MayBeRefStruct(type)
        : type.IsStackOnly() ? ShapeErrors.StackOnlyResult(type)
        : null;

    private static Error? CheckParameterList(Signature signature) =>
        signature.Method.CallingConvention == MethodCallingConvention.VarArg ? ShapeErrors.VariableArguments
        : signature.Parameters.Count(parameter => parameter.Role == Role.Token) > 1 ? ShapeErrors.SeveralTokens
        : null;

    private static Error? CheckParameter(ParameterPlan parameter) => parameter switch
    {
        { Role: Role.Out, Type: var type } when IsEnumerator(type) => ShapeErrors.Enumerator,
        { Role: Role.Out, Type: var type } when IsTaskLike(type) => ShapeErrors.OutWithTask,
        { Role: Role.Out } => CheckStored(parameter.Type),
        { Type: var type } when type.OpenName() == TypeFacts.Nullable
            && type.Arguments()[0].OpenName() == TypeFacts.CancellationToken =>
                ShapeErrors.NullableToken(parameter.Name),
        { Role: not Role.Key } => null,
        { IsRef: true } => ShapeErrors.RefParameter(parameter.Name),
        { Type: var type } when type.AllowsRefStruct() => ShapeErrors.MayBeRefStruct(type),
        { Type: var type } when type.IsStackOnly() && !type.IsSpan() => ShapeErrors.StackOnlyParameter(parameter.Name),
        _ => null,
    };

    // GrowStack returns only when the body has, so a copy of a ref can still be written back.
    private static Error? CheckDeferred(ParameterPlan parameter, Signature signature, MemoOptions options) =>
        parameter.Role == Role.Ignored && ReasonToDefer(signature, options) is { } reason
        && (parameter.Type.IsStackOnly() || (parameter.IsRef && reason != nameof(options.GrowStack)))
            ? ShapeErrors.CannotHold(parameter.Name, reason)
            : null;

    private static string? ReasonToDefer(Signature signature, MemoOptions options) =>
        signature.Result.IsAsync ? "a task"
        : options.RefreshAfter is not null ? nameof(options.RefreshAfter)
        : options.GrowStack ? nameof(options.GrowStack)
        : null;

    private static bool IsEnumerator(TypeReference type) => type.OpenName() is "System.Collections.IEnumerator"
        or "System.Collections.Generic.IEnumerator`1" or "System.Collections.Generic.IAsyncEnumerator`1";

    private static bool IsTaskLike(TypeReference type) =>
        type.OpenName() == TypeFacts.Nullable
            ? IsTaskLike(type.Arguments()[0])
            : type.Definition() is { } definition && (definition.HasAttribute(AttributeNames.AsyncMethodBuilder)
                || (definition.Namespace == "System.Runtime.CompilerServices" && definition.Name.Contains("TaskAwait"))
                || IsTask(definition));

    // Only classes are followed: a number's dozens of interfaces would take a third of the weaver's time.
    private static bool IsTask(TypeDefinition? type) =>
        type is not null && (type.FullName == "System.Threading.Tasks.Task" || IsTask(type.BaseType?.Definition()));
}
