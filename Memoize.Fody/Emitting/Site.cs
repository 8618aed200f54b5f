using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;

namespace Memoize.Fody.Emitting;

/// <summary>A plan, and the types that follow from it.</summary>
/// <param name="known">The run-time library and the framework.</param>
/// <param name="plan">What to emit.</param>
/// <param name="index">Tells the site from the others in its type.</param>
/// <param name="tables">The field of the user's class that holds the cache, if there is one.</param>
/// <param name="closures">For a capturing function, its fields in the home closure and then in the outer ones.</param>
internal sealed class Site(
    KnownTypes known, SitePlan plan, int index, FieldUse? tables, IReadOnlyList<ClosureField> closures)
{
    public KnownTypes Known => known;

    public SitePlan Plan => plan;

    public Signature Signature => plan.Signature;

    public FieldUse? Tables => tables;

    public IReadOnlyList<ClosureField> Closures { get; } = closures;

    public TypeReference DeclaringType { get; } = plan.Method.DeclaringType.Self();

    public KeyBuilder Key { get; } = new(known, plan.Key, closures.Skip(1));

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
}
