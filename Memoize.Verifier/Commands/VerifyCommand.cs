using System.CommandLine;
using System.Text.Json;
using Memoize.Verifier.Loading;

namespace Memoize.Verifier.Commands;

internal sealed class VerifyCommand : AssemblyCommand
{
    private readonly Argument<string[]> _assemblies = new("assembly")
    {
        Description = "The .dll or .exe files that a build produced.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> _all = new("--all")
    {
        Description = "Check the IL of every method, not only what the weaver wrote or moved.",
    };

    public VerifyCommand()
        : base("verify", "Check woven IL. Exits with 0 if it is sound, 1 on findings, 2 on unusable input.")
    {
        Add(_assemblies);
        Add(_all);
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        var reports = new List<Report>();
        foreach (var path in parsed.GetRequiredValue(_assemblies))
        {
            var report = Verify(path, parsed);
            reports.Add(report);
            if (report.Error is not null)
            {
                Refuse(parsed, path, report.Error);
            }
            else if (!parsed.GetValue(Json))
            {
                Print(report, output);
            }
        }

        if (parsed.GetValue(Json))
        {
            output.WriteLine(ToJson(reports));
        }

        return reports.Max(report => report.Error is not null ? ExitCode.UnusableInput
            : report.Findings.Count > 0 ? ExitCode.Findings : ExitCode.Sound);
    }

    private Report Verify(string path, ParseResult parsed)
    {
        try
        {
            var (references, all) = (parsed.GetRequiredValue(References), parsed.GetValue(_all));
            var (members, methods, findings) =
                InputAssembly.Examine(path, references, assembly => Verification.Of(assembly, all));
            return new Report(path, Error: null, members, methods, findings);
        }
        catch (UnusableInputException exception)
        {
            return new Report(path, exception.Message, MemoizedMembers: 0, CheckedMethods: 0, Findings: []);
        }
    }

    // MSBuild's format for errors, which editors and build servers turn into links.
    private static void Print(Report report, TextWriter output)
    {
        foreach (var finding in report.Findings)
        {
            var origin = finding.File is null ? report.Assembly : $"{finding.File}({finding.Line})";
            var rule = JsonNamingPolicy.KebabCaseLower.ConvertName(finding.Rule.ToString());
            var offset = finding.Offset is null ? "" : $" IL_{finding.Offset:x4}";
            output.WriteLine($"{origin}: error {rule}: {finding.Method}{offset}: {finding.Message}");
        }

        var verdict = report.Findings.Count == 0 ? "sound" : Count(report.Findings.Count, "finding");
        output.WriteLine(
            $"{report.Assembly}: {verdict} ({Count(report.MemoizedMembers, "memoized member")}, " +
            $"{Count(report.CheckedMethods, "method")} checked)");
    }

    private sealed record Report(
        string Assembly, string? Error, int MemoizedMembers, int CheckedMethods, IReadOnlyList<Finding> Findings);
}
