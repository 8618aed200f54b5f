using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;

namespace Memoize.Fody.Emitting;

/// <summary>A plan, and the types that follow from it.</summary>
/// <param name="known">The run-time library and the framework.</param>
/// <param name="plan">What to emit.</param>
/// <param name="index">Tells the method from the others in its type.</param>
/// <param name="caches">The field of the user's class that holds the cache, if there is one.</param>
/// <param name="closures">For a capturing function, its fields in the home closure and then in the outer ones.</param>
internal sealed class WovenMethod(
    KnownTypes known, MethodPlan plan, int index, FieldUse? caches, IReadOnlyList<ClosureField> closures)
{
    public KnownTypes Known => known;

    public MethodPlan Plan => plan;

    public Signature Signature => plan.Signature;

    public FieldUse? Caches => caches;

    public IReadOnlyList<ClosureField> Closures { get; } = closures;

    public TypeReference DeclaringType { get; } = plan.Method.DeclaringType.Self();

    public MethodKey Key { get; } = new(known, plan, closures.Skip(1));

    public CachedValue Value { get; } = new(known, plan);

    public GeneratedClass NewClass(string kind, TypeReference baseType) =>
        new(known, plan.Method, FormattableString.Invariant($"<{plan.Method.ShortName()}>{kind}{index}"), baseType);

    /// <summary>Loads the object that the library keeps the entries on, or null.</summary>
    public void LoadInstance(ILWriter il, Arguments arguments)
    {
        if (Closures is [var home, ..])
        {
            home.Load(il, arguments);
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

    /// <summary>Loads the traits, the instance, and the value of its woven field or null.</summary>
    public void LoadTarget(ILWriter il, Arguments arguments)
    {
        il.Emit(OpCodes.Ldc_I4, (int)plan.Traits);
        LoadInstance(il, arguments);
        if (caches is not null)
        {
            arguments.This.LoadValue();
            il.Emit(OpCodes.Ldfld, caches);
        }
        else if (plan.Closure is not null)
        {
            il.Emit(OpCodes.Dup);
            il.Call(known.Method(known.Service("MemoClosure"), "get_Caches"));
        }
        else
        {
            il.Emit(OpCodes.Ldnull);
        }
    }
}
