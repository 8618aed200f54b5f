using Memoize.Fody.Emitting.IL;

namespace Memoize.Fody.Emitting;

/// <summary>
/// Makes a setter drop its property's entry. It is changed in place, since only an init accessor itself may assign
/// readonly fields:
/// <code>
/// var key = ...;
/// try { the setter's code } finally { Cached.Instance.Forget(this, key); }
/// </code>
/// A setter may raise a change event, whose handlers read the property and must see the new value. So unless there is
/// a key to single out, the entry is also dropped on entry and after each call, any of which may have stored it again.
/// </summary>
internal static class SetterGuard
{
    public static void Emit(WovenMethod woven, CacheClass cacheClass, MethodDefinition setter)
    {
        var scope = new GenericScope(woven.Known, new Substitution([], [.. setter.GenericParameters]));
        ILWriter.Rewrite(setter, scope, (il, original) =>
        {
            var arguments = Arguments.InPlace(il, woven);
            Slot? key = null;
            if (NamesOneEntry(woven))
            {
                woven.Key.Load(il, arguments);
                key = il.Store(woven.Key.Type);
            }

            ForgetEarly();
            il.Guard(original, result: null, ExceptionHandlerType.Finally, Forget, afterCall: ForgetEarly);
            il.Emit(OpCodes.Ret);

            void Forget()
            {
                cacheClass.LoadInstance(il);
                woven.LoadInstance(il, arguments);
                key?.LoadValue();
                cacheClass.Call(il, key is null ? "ForgetAll" : "Forget");
            }

            void ForgetEarly()
            {
                if (key is null)
                {
                    Forget();
                }
            }
        });
    }

    // A struct's setter changes the struct, and so the key. Each culture has an entry of its own.
    private static bool NamesOneEntry(WovenMethod woven) =>
        woven.Plan.Key is { This: null, VariesByCulture: false } key
            && (key.Inputs.Count > 0 || key.Selector is not null);
}
