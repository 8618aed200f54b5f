using System.Collections.Concurrent;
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

    private static readonly ConcurrentDictionary<string, bool> Logged = [];

    /// <summary>Call for a call that has a cache, but an unusable probe.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void NoteUncached(Member member)
    {
        if (!member.Trial.IsReported && Refusal.Last is var refusal && refusal != Refusal.Disabled)
        {
            Log(member, parameters => UncachedAdvice.For(member, parameters, refusal));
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
        else
        {
            Log(member, parameters => NoHitAdvice.For(cache, parameters));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Log(Member member, Func<KeyParameters, string> word)
    {
        member.Trial.IsReported = true;
        string identity, line;
        try
        {
            var parameters = KeyParameters.Of(member);
            (identity, line) = (parameters.Identity, word(parameters));
        }
        catch (Exception)
        {
            // Metadata may be trimmed or name a missing assembly, and a log line must not fail the call.
            (identity, line) = ("", word(KeyParameters.Unknown));
        }

        // The instantiations of a generic member are one line of source, and get one line here.
        if (Logged.TryAdd($"{member.Options.Name} {identity}", true))
        {
            Warning.Write("{0}", line);
        }
    }
}
