using Memoize.CompilerServices;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Tests.Weaving.Harness;

/// <summary>Reads what the weaver told the library about each member, by names such as <c>Shop.Price</c>.</summary>
internal static class SiteReader
{
    public static Dictionary<string, WovenSite> Sites(this AssemblyImage image)
    {
        using var module = image.Read();
        return module.GetTypes().Where(type => type.BaseType?.Name is "MemoSite`2" or "AsyncMemoSite`2")
            .Select(Read).ToDictionary(site => site.Name);
    }

    private static WovenSite Read(TypeDefinition site)
    {
        var code = site.Methods.Single(method => method.Name == ".ctor").Body.Instructions;
        var calls = code.Where(call => call.Operand is MethodReference { DeclaringType.Name: nameof(SiteOptions) })
            .ToDictionary(call => ((MethodReference)call.Operand).Name, call => call.Previous);
        return new WovenSite(
            (string)code.First(load => load.OpCode == OpCodes.Ldstr).Operand,
            (SiteTraits)Number(calls[".ctor"]),
            calls.TryGetValue("set_MaxSize", out var size) ? (int)Number(size) : null,
            calls.TryGetValue("set_MaxWait", out var wait) ? TimeSpan.FromTicks(Number(wait)) : null);
    }

    private static long Number(Instruction load) => load.Operand is IConvertible number
        ? number.ToInt64(provider: null)
        : load.OpCode.Code - Code.Ldc_I4_0;
}

internal sealed record WovenSite(string Name, SiteTraits Traits, int? MaxSize, TimeSpan? MaxWait);
