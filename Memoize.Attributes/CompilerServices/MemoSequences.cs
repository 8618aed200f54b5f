using System.Collections;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Memoize.Keys;
using Memoize.Loading;
using Memoize.Sequences;

namespace Memoize.CompilerServices;

/// <summary>Makes the lazy sequence that a body returned safe to share. Collections are left as they are.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class MemoSequences
{
    /// <summary>
    /// Copies an argument for the body that is about to run, whose sequence may read it after the caller has reused it.
    /// </summary>
    public static T Detach<T>(T argument)
    {
        if (Loading is not { Details.Cache.Member: var member } load)
        {
            return argument;
        }

        try
        {
            var level = new CopyLevel(Depth: 0, ReadsClasses: false, type => SharedArguments.Note(member, type));
            return (T)ArgumentCopy.Of(argument, level)!;
        }
        catch (Exception error) when (error is not ThreadInterruptedException)
        {
            // Copying runs the items' own equality, which the body might never have.
            load.DoNotCache();
            return argument;
        }
    }

    /// <summary>The same for the argument of a <see cref="ValueKeyAttribute"/> parameter.</summary>
    public static T DetachByValue<T>(T argument) => Detach(new ByValue<T>(argument)).Value;

    /// <summary>Wraps the result of the body that is running.</summary>
    public static IEnumerable<T> Replay<T>(IEnumerable<T> source) =>
        IsLazy(source, source is ICollection<T> or IReadOnlyCollection<T>) && Loading is { } load
            ? new ReplaySequence<T>(source, new SequenceLog<T>(load))
            : source;

    /// <summary>Wraps the result of the body that is running.</summary>
    public static IEnumerable ReplayUntyped(IEnumerable source) =>
        IsLazy(source, IsGenericCollection(source)) && Loading is { } load
            ? new ReplaySequence<object?>(source.Cast<object?>(), new SequenceLog<object?>(load))
            : source;

    /// <summary>Wraps the result of the body that is running.</summary>
    public static IAsyncEnumerable<T> ReplayAsync<T>(IAsyncEnumerable<T> source) =>
        source is not null && Loading is { } load
            ? new AsyncReplaySequence<T>(source, new SequenceLog<T>(load))
            : source!;

    /// <summary>Applies one caller's token to that caller's enumerations of a shared sequence.</summary>
    public static IEnumerable<T> WithToken<T>(IEnumerable<T> sequence, CancellationToken token) =>
        token.CanBeCanceled && sequence is ReplaySequence<T> shared ? shared.WithToken(token) : sequence;

    /// <summary>Applies one caller's token to that caller's enumerations of a shared sequence.</summary>
    public static IEnumerable WithTokenUntyped(IEnumerable sequence, CancellationToken token) =>
        sequence is ReplaySequence<object?> shared ? WithToken(shared, token) : sequence;

    /// <summary>Applies one caller's token to that caller's enumerations of a shared sequence.</summary>
    public static IAsyncEnumerable<T> WithTokenAsync<T>(IAsyncEnumerable<T> sequence, CancellationToken token) =>
        token.CanBeCanceled && sequence is AsyncReplaySequence<T> shared ? shared.WithToken(token) : sequence;

    private static LoadContext? Loading => LoadContext.Running is { Details.Cache: not null } load ? load : null;

    /// <summary>
    /// Some LINQ operators implement a collection interface, but like all iterators are their own enumerator.
    /// </summary>
    private static bool IsLazy(IEnumerable? source, bool isGenericCollection) =>
        source is IEnumerator || !(isGenericCollection || source is null or ICollection or string);

    [UnconditionalSuppressMessage(
        "Trimming", "IL2075", Justification = "A collection whose interface was trimmed is replayed, item for item.")]
    private static bool IsGenericCollection(IEnumerable? source) => source is not null && Array.Exists(
        source.GetType().GetInterfaces(),
        type => type.IsGenericType && type.GetGenericTypeDefinition() is var open
            && (open == typeof(ICollection<>) || open == typeof(IReadOnlyCollection<>)));
}
