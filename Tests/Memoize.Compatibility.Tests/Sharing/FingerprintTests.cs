using Mono.Cecil;

namespace Compatibility.Sharing;

public sealed class FingerprintTests
{
    [Fact]
    public void The_same_sources_woven_today_have_the_released_fingerprints()
    {
        using var released = ModuleDefinition.ReadModule(Files.Released(Files.Fixtures));
        using var today = ModuleDefinition.ReadModule(Files.TodaysFixtures);
        var distributed = released.GetTypes()
            .Count(type => type.BaseType?.Name is "SharedMemoSite`2" or "SharedAsyncMemoSite`2");

        Assert.Equal(distributed, Fingerprints(released).Count);
        Assert.NotEqual(0, distributed);
        Assert.Equal(Fingerprints(released), Fingerprints(today));
    }

    // Found by their look, so that it does not matter where the woven code keeps them.
    private static List<string> Fingerprints(ModuleDefinition module) =>
    [
        .. module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions).Select(instruction => instruction.Operand).OfType<string>()
            .Where(text => text.Length == 64 && text.All(char.IsAsciiHexDigitLower))
            .Distinct().Order(StringComparer.Ordinal),
    ];
}
