using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>Calls a value's own equality. The body might never have, so a failure must not fail the call.</summary>
internal static class OwnEquality
{
    public static bool TryHash<T>(T value, out uint code)
    {
        try
        {
            code = (uint)EqualityComparer<T>.Default.GetHashCode(value!);
            return true;
        }
        catch (Exception error) when (Refusal.Explains(error, value!.GetType()))
        {
            code = 0;
            return false;
        }
    }

    public static bool AreEqual<T>(T value, T kept)
    {
        try
        {
            return EqualityComparer<T>.Default.Equals(value, kept);
        }
        catch (Exception error) when (error is not ThreadInterruptedException)
        {
            return false;
        }
    }

    public static bool IsZero<T>(T value)
    {
        ref var bytes = ref Unsafe.As<T, byte>(ref value);
        for (var offset = 0; offset < Unsafe.SizeOf<T>(); offset++)
        {
            if (Unsafe.Add(ref bytes, offset) != 0)
            {
                return false;
            }
        }

        return true;
    }
}
