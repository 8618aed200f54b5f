using Memoize.Fody.Emitting.IL;

namespace Memoize.Fody.Emitting;

/// <summary>A key type, and the code that makes one from a <typeparamref name="TSource"/>.</summary>
internal sealed record KeyCode<TSource>(TypeReference Type, Action<ILWriter, TSource> Load);

/// <summary>The branches and locals of a key's code.</summary>
internal static class KeyCode
{
    // conditions[0] && conditions[1] ? usual : other
    public static KeyCode<T> Either<T>(Action<ILWriter, T>[] conditions, KeyCode<T> usual, KeyCode<T> other) =>
        new(usual.Type, (il, value) =>
        {
            var (otherwise, end) = (ILWriter.NewLabel(), ILWriter.NewLabel());
            foreach (var condition in conditions)
            {
                condition(il, value);
                il.Emit(OpCodes.Brfalse, otherwise);
            }

            usual.Load(il, value);
            il.Emit(OpCodes.Br, end);
            il.Mark(otherwise);
            other.Load(il, value);
            il.Mark(end);
        });

    // Cleared here, because a setter may have [SkipLocalsInit].
    public static KeyCode<T> Blank<T>(TypeReference key) => new(key, (il, _) =>
    {
        var blank = il.Default(key);
        blank.LoadAddress();
        il.Emit(OpCodes.Initobj, key);
        blank.LoadValue();
    });

    public static KeyCode<T> Stored<T>(TypeReference type, Action<ILWriter, T> load, KeyCode<Slot> key) =>
        new(key.Type, load + ((il, _) => key.Load(il, il.Store(type))));
}
