using Memoize.Fody.Emitting.IL;

namespace Memoize.Fody.Emitting;

/// <summary>Puts <c>closure.cache = null</c> beside the writes that the plans list.</summary>
internal static class ClosureResets
{
    public static void Emit(KnownTypes known, IEnumerable<Site> sites)
    {
        var scope = new GenericScope(known, Substitution.None);
        var resets = sites.SelectMany(site => site.Closures).SelectMany(
            added => added.Closure.Resets, (added, write) => (Write: write, Cache: added.Field.Definition));
        foreach (var inMethod in resets.GroupBy(reset => reset.Write.Method))
        {
            var caches = inMethod.ToLookup(reset => reset.Write.Instruction, reset => reset.Cache);
            ILWriter.Rewrite(inMethod.Key, scope, (il, original) => original.ForEach(instruction =>
            {
                if (caches.Contains(instruction))
                {
                    ResetAt(il, instruction, caches[instruction]);
                }
                else
                {
                    il.Append(instruction);
                }
            }));
        }
    }

    private static void ResetAt(ILWriter il, Instruction write, IEnumerable<FieldDefinition> caches)
    {
        var (code, variable) = (write.OpCode, (FieldReference)write.Operand);
        var closure = variable.DeclaringType;

        // Whatever jumped to the write now jumps to the reset.
        il.Mark(write);
        var value = code.Code == Code.Stfld ? il.Store(Substitution.On(closure).Apply(variable.FieldType)) : null;
        foreach (var cache in caches)
        {
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldnull);
            il.Emit(OpCodes.Stfld, new FieldUse(cache, closure));
        }

        value?.LoadValue();
        il.Emit(code, variable);
    }
}
