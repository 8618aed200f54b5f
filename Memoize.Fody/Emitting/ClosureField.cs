using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning.Closures;

namespace Memoize.Fody.Emitting;

/// <summary>
/// The field that one function has in one closure. It holds a <c>MemoClosure</c>, which stands for the current values
/// of the variables: in the innermost closure it owns the entries, and in any other it is part of the key.
/// </summary>
internal sealed class ClosureField(KnownTypes known, ClosureUse closure, string name)
{
    public ClosureUse Closure => closure;

    public FieldUse Field { get; } = new(known.AddHiddenField(closure.Type.Resolve(), name), closure.Type);

    // MemoClosure.Of(ref closure.outer.field)
    public void Load(ILWriter il, Arguments arguments)
    {
        (closure.Parameter is null ? arguments.This.LoadValue : arguments[closure.Parameter].LoadAddress)();
        LoadFromStack(il);
    }

    public void LoadFromStack(ILWriter il)
    {
        foreach (var link in closure.Path)
        {
            il.Emit(link.Type.IsValueType ? OpCodes.Ldflda : OpCodes.Ldfld, link);
        }

        il.Emit(OpCodes.Ldflda, Field);
        il.Call(known.Method(known.Service("MemoClosure"), "Of"));
    }
}
