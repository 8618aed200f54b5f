using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning.Keys;

namespace Memoize.Fody.Emitting.Sharing;

/// <summary>Writes the code that boxes the values of a key, from which the shared level makes its own.</summary>
internal static class KeyValues
{
    // new object[] { a, span.ToArray(), SharedKeyValues.IgnoringCase(text), SharedKeyValues.Cultures() }
    public static void Load(ILWriter il, WovenMethod woven, Arguments arguments)
    {
        var key = woven.Plan.Key;
        var items = key.Parts.Select((part, index) => (Action)(() => LoadPart(il, woven, arguments, part, index)))
            .Concat(key.VariesByCulture ? [() => CallHelper(il, woven, "Cultures")] : [])
            .ToList();
        il.Emit(OpCodes.Ldc_I4, items.Count);
        il.Emit(OpCodes.Newarr, woven.Known.Object);
        for (var index = 0; index < items.Count; index++)
        {
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldc_I4, index);
            items[index]();
            il.Emit(OpCodes.Stelem_Ref);
        }
    }

    private static void LoadPart(ILWriter il, WovenMethod woven, Arguments arguments, KeyPart part, int index)
    {
        if (woven.Plan.Key.Selector is { } selector)
        {
            KeyBuilder.CallSelector(il, arguments, woven.Plan.Key, selector);
        }
        else
        {
            arguments[woven.Plan.Key.Inputs[index]].LoadValue();
        }

        if (part is SpanPart)
        {
            il.Store(part.Type).LoadAddress();
            il.Call(woven.Known.Method(part.Type, "ToArray"));
        }
        else if (part is WrappedPart wrapped)
        {
            var wrapper = woven.Known.Service(wrapped.Wrapper, part.Type);
            il.Emit(OpCodes.Newobj, woven.Known.Constructor(wrapper, 1));
            il.Box(wrapper);
        }
        else if (part is TextPart { Comparison: StringComparison.OrdinalIgnoreCase })
        {
            CallHelper(il, woven, "IgnoringCase");
        }
        else
        {
            il.Box(part.Type);
        }
    }

    private static void CallHelper(ILWriter il, WovenMethod woven, string name) =>
        il.Call(woven.Known.Method(woven.Known.Service("SharedKeyValues"), name));
}
