using Memoize.CompilerServices;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Tests.Weaving.Harness;

/// <summary>Reads what the weaver told the library about each member, by names such as <c>Shop.Price</c>.</summary>
internal static class MethodReader
{
    public static Dictionary<string, WovenMethod> Methods(this AssemblyImage image)
    {
        using var module = image.Read();
        return module.GetTypes().Where(type => type.BaseType?.Name is "CachedMethod`2")
            .Select(Read).ToDictionary(generated => generated.Name);
    }

    private static WovenMethod Read(TypeDefinition generated)
    {
        var code = generated.Methods.Single(method => method.Name == ".ctor").Body.Instructions;
        var calls = code.Where(call => call.Operand is MethodReference { DeclaringType.Name: nameof(MethodOptions) })
            .ToDictionary(call => ((MethodReference)call.Operand).Name, call => call.Previous);
        return new WovenMethod(
            (string)code.First(load => load.OpCode == OpCodes.Ldstr).Operand,
            (MethodTraits)Number(calls[".ctor"]),
            calls.TryGetValue("set_MaxSize", out var size) ? (int)Number(size) : null,
            calls.TryGetValue("set_MaxWait", out var wait) ? TimeSpan.FromTicks(Number(wait)) : null);
    }

    private static long Number(Instruction load) => load.Operand is IConvertible number
        ? number.ToInt64(provider: null)
        : load.OpCode.Code - Code.Ldc_I4_0;
}

internal sealed record WovenMethod(string Name, MethodTraits Traits, int? MaxSize, TimeSpan? MaxWait);
