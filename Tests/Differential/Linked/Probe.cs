using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Tests.Differential.Linked;

/// <summary>Shows all that a pure method could tell of a value. Tasks and sequences are run to their end.</summary>
internal static class Probe
{
    public static T[] Array<T>(params T[] items) => items;

    public static long Digest(object? value) =>
        Show(value).Aggregate(17L, (hash, next) => unchecked((hash * 131) + next));

    public static string Show(object? value) => value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        Type type => type.ToString(),
        DateTime time => $"{time.Ticks} {time.Kind}",
        IFormattable scalar => $"{scalar.ToString(null, CultureInfo.InvariantCulture)}:{value.GetType().Name}",
        bool or char => value.ToString()!,
        ITuple tuple => Join(Enumerable.Range(0, tuple.Length).Select(index => tuple[index])),
        Array array => $"{array.GetLength(0)} rows {Join(array.Cast<object?>())}",
        IEnumerable items => Join(items.Cast<object?>()),
        Task task => Show(ResultOf(task)),
        _ when value.GetType().GetMethod("AsTask") is { } asTask => Show(asTask.Invoke(value, null)),
        _ when value.GetType().GetInterface("IAsyncEnumerable`1") is { } sequence => Show(Blocking(value, sequence)),
        _ => Join(value.GetType().GetProperties().Select(property => property.GetValue(value))
            .Concat(value.GetType().GetFields().Select(field => field.GetValue(value)))),
    };

    private static string Join(IEnumerable<object?> items) => $"[{string.Join(", ", items.Select(Show))}]";

    private static object? ResultOf(Task task)
    {
        task.GetAwaiter().GetResult();
        return task.GetType().GetProperty("Result")!.GetValue(task);
    }

    private static object? Blocking(object items, Type sequence) =>
        typeof(TaskAsyncEnumerableExtensions).GetMethod(nameof(TaskAsyncEnumerableExtensions.ToBlockingEnumerable))!
            .MakeGenericMethod(sequence.GetGenericArguments()).Invoke(null, [items, CancellationToken.None]);
}
