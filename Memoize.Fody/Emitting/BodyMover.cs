using Memoize.Fody.Emitting.IL;

namespace Memoize.Fody.Emitting;

/// <summary>Moves a method's code, with all its debug information, to a private method named <c>M$Body</c>.</summary>
internal static class BodyMover
{
    public static MethodUse Move(KnownTypes known, MethodDefinition method)
    {
        var body = Declare(known, method);
        MoveCode(method, body);
        MoveDebugInformation(method, body);
        MoveStateMachine(method, body);
        return MethodUse.Self(body);
    }

    private static MethodDefinition Declare(KnownTypes known, MethodDefinition method)
    {
        var attributes =
            MethodAttributes.Private | MethodAttributes.HideBySig | (method.Attributes & MethodAttributes.Static);
        var body = new MethodDefinition(method.Name + "$Body", attributes, known.Void)
        {
            CallingConvention = method.CallingConvention,

            // Inlined into the hidden frame that calls it, the body would be missing from stack traces.
            ImplAttributes =
                (method.ImplAttributes & ~MethodImplAttributes.AggressiveInlining) | MethodImplAttributes.NoInlining,
        };
        method.DeclaringType.Methods.Add(body);
        var scope = GenericScope.Declare(known, body, [.. method.GenericParameters], copies => new([], copies));
        body.ReturnType = scope.Type(method.ReturnType);
        CopiedAttributes.Copy(method, body);
        CopiedAttributes.Copy(method.MethodReturnType, body.MethodReturnType);
        foreach (var parameter in method.Parameters)
        {
            var direction = parameter.Attributes & (ParameterAttributes.In | ParameterAttributes.Out);
            var copy = new ParameterDefinition(parameter.Name, direction, scope.Type(parameter.ParameterType));
            CopiedAttributes.Copy(parameter, copy);
            body.Parameters.Add(copy);
        }

        return body;
    }

    // The code goes on naming the marked method's type parameters. Metadata records only their positions.
    private static void MoveCode(MethodDefinition from, MethodDefinition to)
    {
        to.Body.InitLocals = from.Body.InitLocals;
        to.Body.Variables.AddRange(from.Body.Variables);
        to.Body.Instructions.AddRange(from.Body.Instructions);
        to.Body.ExceptionHandlers.AddRange(from.Body.ExceptionHandlers);
        foreach (var instruction in to.Body.Instructions)
        {
            if (instruction.Operand is ParameterDefinition parameter)
            {
                instruction.Operand = parameter.Index < 0 ? to.Body.ThisParameter : to.Parameters[parameter.Index];
            }
        }
    }

    private static void MoveDebugInformation(MethodDefinition from, MethodDefinition to)
    {
        var (source, target) = (from.DebugInformation, to.DebugInformation);
        MoveAll(source.SequencePoints, target.SequencePoints);
        MoveAll(source.CustomDebugInformations, target.CustomDebugInformations);
        MoveAll(from.CustomDebugInformations, to.CustomDebugInformations);
        (target.Scope, source.Scope) = (source.Scope, null);
    }

    private static void MoveStateMachine(MethodDefinition from, MethodDefinition to)
    {
        from.ImplAttributes &= ~MethodFacts.RuntimeAsync;
        if (from.MoveNext()?.DebugInformation is { StateMachineKickOffMethod: not null } moveNext)
        {
            moveNext.StateMachineKickOffMethod = to;
        }

        // ConfigureAwait.Fody, if it has yet to run, looks for its attribute beside the compiler's.
        CustomAttribute?[] attributes = [from.StateMachineAttribute(), from.Attribute(AttributeNames.ConfigureAwait)];
        foreach (var attribute in attributes.OfType<CustomAttribute>())
        {
            from.CustomAttributes.Remove(attribute);
            to.CustomAttributes.Add(attribute);
        }
    }

    private static void MoveAll<T>(ICollection<T> from, ICollection<T> to)
    {
        to.AddRange(from);
        from.Clear();
    }

    private static void AddRange<T>(this ICollection<T> collection, IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            collection.Add(item);
        }
    }
}
