namespace Memoize.Fody.Planning.Closures;

/// <summary>A function, with the local functions, lambdas and state machines that use a closure for it.</summary>
internal static class FunctionTree
{
    public static HashSet<MethodDefinition> Of(MethodDefinition function, TypeDefinition closure, MemberIndex index)
    {
        var tree = new HashSet<MethodDefinition>();
        var pending = new Stack<MethodDefinition>([function]);
        while (pending.Count > 0)
        {
            var method = pending.Pop();

            // A recursive call of the function that declares the variables works on a closure of its own.
            if (method.HasBody && !Declares(method, closure) && tree.Add(method))
            {
                var callees = method.Body.Instructions.Select(instruction => instruction.Operand)
                    .OfType<MethodReference>().Select(index.Local).OfType<MethodDefinition>()
                    .Where(CompilerNames.IsFunction);
                foreach (var callee in callees.Concat(method.StateMachine()?.Methods ?? []))
                {
                    pending.Push(callee);
                }
            }
        }

        return tree;
    }

    private static bool Declares(MethodDefinition method, TypeDefinition closure)
    {
        var body = (method.MoveNext() ?? method).Body;
        var types = closure.IsValueType
            ? body.Variables.Select(variable => variable.VariableType)
                .Concat(method.StateMachine()?.Fields.Select(field => field.FieldType) ?? [])
            : body.Instructions.Where(instruction => instruction.OpCode.Code == Code.Newobj)
                .Select(instruction => ((MethodReference)instruction.Operand).DeclaringType);
        return types.Any(type => CompilerNames.IsClosure(type) && type.GetElementType() == closure);
    }
}
