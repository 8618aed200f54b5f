using Memoize.CompilerServices;
using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;
using Memoize.Fody.Planning.Writers;

namespace Memoize.Fody.Emitting;

/// <summary>Carries out the plans of a module.</summary>
internal sealed class ModuleEmitter(KnownTypes known)
{
    public void Emit(IReadOnlyList<MethodPlan> plans, IReadOnlyList<WriterPlan> writers)
    {
        var wovenMethods = plans.GroupBy(plan => plan.Method.DeclaringType).SelectMany(MethodsOf).ToList();

        // Some of the writes are in marked methods, so this comes before their bodies move.
        ClosureResets.Emit(known, wovenMethods);
        foreach (var writer in writers)
        {
            WriterGuard.Emit(known, writer);
        }

        foreach (var woven in wovenMethods)
        {
            var body = BodyMover.Move(known, woven.Plan.Method);
            var cacheClass = CacheClass.Emit(woven);
            Stub.Emit(woven, cacheClass, Miss.Emit(woven, cacheClass, body));
            if (woven.Plan.Setter is { } setter)
            {
                SetterGuard.Emit(woven, cacheClass, setter);
            }
        }
    }

    private IEnumerable<WovenMethod> MethodsOf(IGrouping<TypeDefinition, MethodPlan> plans)
    {
        var type = plans.Key;
        var tables = new Lazy<FieldUse>(() => new(known.AddHiddenField(type, "<Memoize>Caches"), type.Self()));
        return plans.Select((plan, index) => new WovenMethod(
            known,
            plan,
            index,
            plan.Closure is null && plan.Has(MethodTraits.CachesInField) ? tables.Value : null,
            ClosureFieldsOf(plan, index)));
    }

    // Functions of different types can share a closure, but not a name.
    private List<ClosureField> ClosureFieldsOf(MethodPlan plan, int index)
    {
        var name = FormattableString.Invariant($"<{plan.Method.ShortName()}>Cache{index}");
        return plan.Closure is var (home, outer)
            ? [.. outer.Prepend(home).Select(closure => new ClosureField(known, closure, name))]
            : [];
    }
}
