using System.Runtime.CompilerServices;
using Memoize.CompilerServices;
using Memoize.Keys;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>
/// Logs one line for a member whose cache does nothing for it. A listener is the user's code, so the miss path comes
/// here before it claims a key, and under no lock. Hits never come here.
/// </summary>
internal static class UselessMembers
{
    private const int MissesWithoutHit = 4000;

    /// <summary>A recursion cannot hit on its way down, where each level may miss a few times.</summary>
    private const int MissesPerLevel = 8;

    private static readonly HashSet<string> Logged = [];

    /// <summary>Call for a call that has a cache, but an unusable probe.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void NoteUncached(Member member)
    {
        if (!member.Trial.IsReported && Refusal.Last is var refusal && ClaimLine(member) is { } parameters)
        {
            Warning.Write("{0}", UncachedAdvice.For(member, parameters, refusal));
        }
    }

    /// <summary>Call for a miss. Once the member has been seen to hit, this only reads a field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void NoteMiss(Cache cache)
    {
        if (cache.Member.Trial.IsReviewDue())
        {
            Review(cache);
        }
    }

    /// <summary>It goes by the member's counts, which span its instances and leave out isolations.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Review(Cache cache)
    {
        // A distributed member's misses may be the shared level's hits. With one use, a member is not meant to hit.
        var member = cache.Member;
        if (member.Counts.HasHit || member.Has(MethodTraits.Distributed) || member.Options.ExpireAfterUses == 1)
        {
            return;
        }

        var depth = Math.Max(LoadStack.Current.Depth, LoadContext.Current?.Level ?? 0);
        member.Trial.Deepest = Math.Max(member.Trial.Deepest, depth);
        if (member.Counts.Misses.Total < MissesWithoutHit + ((long)member.Trial.Deepest * MissesPerLevel))
        {
            member.Trial.Continue();
        }
        else if (ClaimLine(member) is { } parameters)
        {
            Warning.Write("{0}", NoHitAdvice.For(cache, parameters));
        }
    }

    /// <summary>Null if the member has had its line.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static KeyParameters? ClaimLine(Member member)
    {
        member.Trial.IsReported = true;
        var parameters = KeyParameters.Of(member);
        lock (Logged)
        {
            // The instantiations of a generic member are one line of source, and get one line here.
            return Logged.Add($"{member.Options.Name}({parameters.Signature})") ? parameters : null;
        }
    }
}
