using Memoize.CompilerServices;
using Tests.Weaving.Harness;

namespace Tests.Weaving.Analysis;

/// <summary>Weaves a source in which the class <c>Yes</c> should get a trait, and the class <c>No</c> not.</summary>
internal static class Analysed
{
    public static void OnlyYesHas(SiteTraits trait, string source, bool optimize)
    {
        var sites = new InProcessBuild(source) { Optimize = optimize }.Run().Image.Sites().Values
            .ToLookup(site => site.Name.Split('.')[0]);

        Assert.NotEmpty(sites["Yes"]);
        Assert.NotEmpty(sites["No"]);
        Assert.Empty(sites["Yes"].Where(site => !site.Traits.HasFlag(trait)).Select(site => site.Name));
        Assert.Empty(sites["No"].Where(site => site.Traits.HasFlag(trait)).Select(site => site.Name));
    }
}
