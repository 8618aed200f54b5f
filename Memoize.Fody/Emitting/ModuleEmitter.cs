using Memoize.CompilerServices;
using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;

namespace Memoize.Fody.Emitting;

/// <summary>Carries out the plans of a module.</summary>
internal sealed class ModuleEmitter(KnownTypes known)
{
    public void Emit(IReadOnlyList<SitePlan> plans)
    {
        var sites = plans.GroupBy(plan => plan.Method.DeclaringType).SelectMany(SitesOf).ToList();

        // Some of the writes are in marked methods, so this comes before their bodies move.
        ClosureResets.Emit(known, sites);
        foreach (var site in sites)
        {
            var body = BodyMover.Move(known, site.Plan.Method);
            var siteClass = SiteClass.Emit(site);
            Stub.Emit(site, siteClass, Miss.Emit(site, siteClass, body));
            if (site.Plan.Setter is { } setter)
            {
                SetterGuard.Emit(site, siteClass, setter);
            }
        }
    }

    private IEnumerable<Site> SitesOf(IGrouping<TypeDefinition, SitePlan> plans)
    {
        var type = plans.Key;
        var tables = new Lazy<FieldUse>(() => new(known.AddHiddenField(type, "<Memoize>Tables"), type.Self()));
        return plans.Select((plan, index) => new Site(
            known,
            plan,
            index,
            plan.Closure is null && plan.Has(SiteTraits.TablesInField) ? tables.Value : null,
            ClosureFieldsOf(plan, index)));
    }

    // Functions of different types can share a closure, but not a name.
    private List<ClosureField> ClosureFieldsOf(SitePlan plan, int index)
    {
        var name = FormattableString.Invariant($"<{plan.Method.ShortName()}>Cache{index}");
        return plan.Closure is var (home, outer)
            ? [.. outer.Prepend(home).Select(closure => new ClosureField(known, closure, name))]
            : [];
    }
}
