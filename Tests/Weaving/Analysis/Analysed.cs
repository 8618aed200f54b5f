using Memoize.CompilerServices;
using Tests.Weaving.Harness;

namespace Tests.Weaving.Analysis;

/// <summary>Weaves a source in which the class <c>Yes</c> should get a trait, and the class <c>No</c> not.</summary>
internal static class Analysed
{
    public static void OnlyYesHas(MethodTraits trait, string source, bool optimize)
    {
        var methods = new InProcessBuild(source) { Optimize = optimize }.Run().Image.Methods().Values
            .ToLookup(woven => woven.Name.Split('.')[0]);

        Assert.NotEmpty(methods["Yes"]);
        Assert.NotEmpty(methods["No"]);
        Assert.Empty(methods["Yes"].Where(woven => !woven.Traits.HasFlag(trait)).Select(woven => woven.Name));
        Assert.Empty(methods["No"].Where(woven => woven.Traits.HasFlag(trait)).Select(woven => woven.Name));
    }
}
