using System.Collections.Concurrent;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>Logs one line for a member whose lazy result may read a collection that its caller can change.</summary>
internal static class SharedArguments
{
    private static readonly ConcurrentDictionary<string, bool> Logged = [];

    public static void Note(Member member, Type collection)
    {
        if (Logged.TryAdd(member.Options.Name, true))
        {
            Warning.Write(
                "{0} may return a lazy result, and an argument is or holds a collection that cannot be copied ({1}). "
                + "If that changes, later callers get wrong items. Pass an array, a list or a dictionary, "
                + "or declare the result as a list.",
                member.Options.Name,
                DeclaredTypes.NameOf(collection));
        }
    }
}
