using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>
/// Hashes and compares a value of 1, 2, 4, 8 or 16 bytes as plain bits. The size is a constant to the JIT, which keeps
/// one branch of each method.
/// </summary>
internal static class Bits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash<T>(ulong hash, T value)
    {
        if (Unsafe.SizeOf<T>() <= 4)
        {
            return KeyHash.Mix(hash, Narrow(value));
        }

        hash = Unsafe.SizeOf<T>() == 8 ? hash : KeyHash.MixWide(hash, Word(ref value, 8));
        return KeyHash.MixWide(hash, Word(ref value, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual<T>(T left, T right)
    {
        if (Unsafe.SizeOf<T>() <= 4)
        {
            return Narrow(left) == Narrow(right);
        }

        return Word(ref left, 0) == Word(ref right, 0)
            && (Unsafe.SizeOf<T>() == 8 || Word(ref left, 8) == Word(ref right, 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Narrow<T>(T value)
    {
        if (Unsafe.SizeOf<T>() == 4)
        {
            return Unsafe.As<T, uint>(ref value);
        }

        if (Unsafe.SizeOf<T>() == 2)
        {
            return Unsafe.As<T, ushort>(ref value);
        }

        return Unsafe.SizeOf<T>() == 1 ? Unsafe.As<T, byte>(ref value) : throw Unsupported(typeof(T));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word<T>(ref T value, int offset) =>
        Unsafe.SizeOf<T>() == 8 || Unsafe.SizeOf<T>() == 16
            ? Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref Unsafe.As<T, byte>(ref value), offset))
            : throw Unsupported(typeof(T));

    private static NotSupportedException Unsupported(Type type) =>
        new($"{type} is not 1, 2, 4, 8 or 16 bytes long, so it cannot be compared by bits. Use AnyKey for it.");
}
