namespace Memoize.Analyzers.Weaving;

/// <summary>
/// Stands in for <see cref="NotWovenAnalyzer"/> in a build that skips analyzers, where generators still run.
/// It generates nothing.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class NotWovenGenerator : IIncrementalGenerator
{
    public static bool StandsIn(AnalyzerConfigOptions options) =>
        options.TryGetValue("build_property.MemoizeAnalyzers", out var analyzers) && analyzers == "skipped";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var obstacle = context.AnalyzerConfigOptionsProvider
            .Combine(context.AdditionalTextsProvider.Where(Obstacle.IsConfiguration).Collect())
            .Select((project, token) => StandsIn(project.Left.GlobalOptions)
                ? Obstacle.Find(project.Left.GlobalOptions, project.Right, token)
                : null);
        foreach (var attribute in new[] { Symbols.MemoizeAttribute, Symbols.InvalidatesAttribute })
        {
            var marks = context.SyntaxProvider.ForAttributeWithMetadataName(
                attribute,
                (_, _) => true,
                (marked, token) => marked.Attributes[0].ApplicationSyntaxReference!.GetSyntax(token).GetLocation());
            context.RegisterImplementationSourceOutput(marks.Combine(obstacle), (output, found) =>
            {
                if (found.Right is not null)
                {
                    output.ReportDiagnostic(found.Right.At(found.Left));
                }
            });
        }
    }
}
