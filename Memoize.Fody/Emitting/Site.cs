using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;

namespace Memoize.Fody.Emitting;

/// <summary>A plan, and the types that follow from it.</summary>
/// <param name="known">The run-time library and the framework.</param>
/// <param name="plan">What to emit.</param>
/// <param name="index">Tells the site from the others in its type.</param>
/// <param name="field">The field of the instance or the closure that holds the cache, if there is one.</param>
internal sealed class Site(KnownTypes known, SitePlan plan, int index, FieldUse? field)
{
    public KnownTypes Known => known;

    public SitePlan Plan => plan;

    public Signature Signature => plan.Signature;

    public FieldUse? CacheField { get; } = field;

    public TypeReference DeclaringType { get; } = plan.Method.DeclaringType.Self();

    public KeyBuilder Key { get; } = new(known, plan.Key);

    public CachedValue Value { get; } = new(known, plan.Signature);

    public GeneratedClass NewClass(string kind, TypeReference baseType) =>
        new(known, plan.Method, FormattableString.Invariant($"<{plan.Method.ShortName()}>{kind}{index}"), baseType);

    /// <summary>Loads the object that the library keeps the entries on, or null.</summary>
    public void LoadInstance(ILWriter il, Arguments arguments)
    {
        if (plan.Closure is { } closure)
        {
            (closure.Parameter is null ? arguments.This.LoadValue : arguments[closure.Parameter].LoadAddress)();
            ClosureToInstance(il);
        }
        else if (Signature.Receiver == Receiver.Object)
        {
            arguments.This.LoadValue();
        }
        else
        {
            il.Emit(OpCodes.Ldnull);
        }
    }

    // MemoClosure.Of(ref closure.field)
    public void ClosureToInstance(ILWriter il)
    {
        il.Emit(OpCodes.Ldflda, CacheField);
        il.Call(known.Method(known.Service("MemoClosure"), "Of"));
    }
}
