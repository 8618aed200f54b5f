using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>
/// Sees through the private method that the compiler writes where a public one cannot implement an interface directly:
/// one with an <c>in</c> parameter, or one inherited from another assembly. Only its body tells it from the user's own.
/// </summary>
internal static class Bridges
{
    private const byte LoadArgument0 = 0x02;
    private const byte LoadArgumentShort = 0x0E;
    private const byte Call = 0x28;
    private const byte Return = 0x2A;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A kept body keeps the method that it calls.")]
    public static MethodInfo Follow(MethodInfo method)
    {
        if (method is not { IsPrivate: true, IsVirtual: true } || Members.IsMemoized(method)
            || BodyOf(method) is not { } body)
        {
            return method;
        }

        // return this.Method(first, second, ...);
        byte[] start = [.. Enumerable.Range(0, method.GetParameters().Length + 1).SelectMany(LoadArgument), Call];
        if (body.Length != start.Length + sizeof(int) + 1 || !body.AsSpan().StartsWith(start)
            || body[body.Length - 1] != Return)
        {
            return method;
        }

        var called = method.Module.ResolveMethod(
            BitConverter.ToInt32(body, start.Length),
            method.DeclaringType!.GetGenericArguments(),
            method.GetGenericArguments());
        return called is MethodInfo { IsStatic: false } implementation ? implementation : method;
    }

    private static byte[] LoadArgument(int index) =>
        index < 4 ? [(byte)(LoadArgument0 + index)] : [LoadArgumentShort, (byte)index];

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The body is only compared with a pattern.")]
    private static byte[]? BodyOf(MethodInfo method)
    {
        try
        {
            return method.GetMethodBody()?.GetILAsByteArray();
        }
        catch (PlatformNotSupportedException)
        {
            // NativeAOT keeps no IL.
            return null;
        }
    }
}
