using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>An object's caches, reached from the one field that the weaver added to its class.</summary>
internal static class InstanceCaches
{
    /// <summary>Finds a cache from the value of that field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryFind(Member member, MethodTraits traits, object? instance, object? field, out Cache cache)
    {
        cache = Unsafe.As<Cache>(field)!;
        if (field is null || cache.Owner != OwnerOf(traits, instance))
        {
            return false;
        }

        if (cache.Member == member)
        {
            return true;
        }

        cache = cache.Parts?.Siblings.Find(member)!;
        return cache is not null;
    }

    public static Cache Add(Member member, object instance, object? field)
    {
        for (var owner = OwnerOf(member.Traits, instance); ;)
        {
            if (Unsafe.As<Cache?>(field) is { } first && first.Owner == owner)
            {
                return first.Member == member
                    ? first
                    : first.NeedParts().Siblings.Add(Isolation.Process.NewCache(member, owner: null));
            }

            var cache = Isolation.Process.NewCache(member, owner);
            var found = Unsafe.As<IWovenAccess>(member.Woven).ExchangeField(instance, cache, expected: field);
            if (found == field)
            {
                return cache;
            }

            field = found;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static object? OwnerOf(MethodTraits traits, object? instance) =>
        TraitSets.IsConfinedBy(MethodTraits.ClosureOnStack, traits) ? ConfinedCaches.Owner : instance;
}
