using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning.Closures;

namespace Memoize.Fody.Emitting;

/// <summary>Puts <c>closure.cache = null</c> beside the writes that the plans list.</summary>
internal static class ClosureResets
{
    public static void Emit(KnownTypes known, IEnumerable<WovenMethod> wovenMethods)
    {
        var scope = new GenericScope(known, Substitution.None);
        var resets = wovenMethods.SelectMany(woven => woven.Closures)
            .SelectMany(added => added.Closure.Resets, (added, write) => (Write: write, Cache: added.Field.Definition))
            .GroupBy(reset => reset.Write.Instruction)
            .Select(same => new Reset(same.First().Write, [.. same.Select(reset => reset.Cache)]))
            .ToList();
        foreach (var inMethod in resets.GroupBy(reset => reset.Write.Method))
        {
            var atVariable = inMethod.ToDictionary(reset => reset.Write.Instruction);
            var late = inMethod.SelectMany(reset => reset.Write.LateWrites, (reset, at) => (Reset: reset, At: at));
            var after = late.ToLookup(each => each.At, each => each.Reset);

            // A callee may write and then throw.
            var before = late.Where(each => each.At.OpCode.FlowControl == FlowControl.Call)
                .ToLookup(each => WithPrefixes(each.At), each => each.Reset);
            ILWriter.Rewrite(inMethod.Key, scope, (il, original) => original.ForEach(instruction =>
            {
                if (atVariable.TryGetValue(instruction, out var reset))
                {
                    reset.AtVariable(il);
                }
                else
                {
                    Surround(il, instruction, [.. before[instruction]], [.. after[instruction]]);
                }
            }));
        }
    }

    private static Instruction WithPrefixes(Instruction call) =>
        call.Previous is { OpCode.OpCodeType: OpCodeType.Prefix } prefix ? WithPrefixes(prefix) : call;

    private static void Surround(ILWriter il, Instruction instruction, List<Reset> before, List<Reset> after)
    {
        if (before.Count > 0)
        {
            var moved = ILWriter.NewLabel();
            (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
            il.Mark(instruction);
            before.ForEach(reset => reset.Again(il));
            instruction = moved;
        }

        il.Append(instruction);
        after.ForEach(reset => reset.Again(il));
    }

    /// <summary>The caches that one write empties.</summary>
    private sealed class Reset(VariableAccess write, List<FieldDefinition> caches)
    {
        private readonly TypeReference _closure = write.Variable.DeclaringType;
        private (VariableDefinition Closure, VariableDefinition IsSet)? _kept;

        public VariableAccess Write => write;

        public void AtVariable(ILWriter il)
        {
            var code = write.Instruction.OpCode;

            // Whatever jumped to the write now jumps to the reset.
            il.Mark(write.Instruction);
            var value = code.Code == Code.Stfld
                ? il.Store(Substitution.On(_closure).Apply(write.Variable.FieldType))
                : null;
            Empty(il, () => il.Emit(OpCodes.Dup));
            if (write.LateWrites.Count > 0)
            {
                var (closure, isSet) = Kept(il);
                il.Emit(OpCodes.Dup);
                il.Emit(OpCodes.Stloc, closure);
                il.Emit(OpCodes.Ldc_I4_1);
                il.Emit(OpCodes.Stloc, isSet);
            }

            value?.LoadValue();
            il.Emit(code, write.Variable);
        }

        /// <summary>Where the address is used, which other addresses may reach too: <c>c ? ref x : ref y</c>.</summary>
        public void Again(ILWriter il)
        {
            var (closure, isSet) = Kept(il);
            var end = ILWriter.NewLabel();
            il.Emit(OpCodes.Ldloc, isSet);
            il.Emit(OpCodes.Brfalse, end);
            Empty(il, () => il.Emit(OpCodes.Ldloc, closure));
            il.Append(end);
        }

        private void Empty(ILWriter il, Action loadClosure)
        {
            foreach (var cache in caches)
            {
                loadClosure();
                il.Emit(OpCodes.Ldnull);
                il.Emit(OpCodes.Stfld, new FieldUse(cache, _closure));
            }
        }

        private (VariableDefinition Closure, VariableDefinition IsSet) Kept(ILWriter il)
        {
            il.Method.Body.InitLocals = true;
            return _kept ??= (
                il.NewLocal(_closure.Resolve().IsValueType ? new ByReferenceType(_closure) : _closure),
                il.NewLocal(il.Method.Module.TypeSystem.Boolean));
        }
    }
}
