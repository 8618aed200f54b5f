using System.CommandLine;
using Memoize.Verifier.Inspection;
using Memoize.Verifier.Loading;
using Memoize.Verifier.Weaving;

namespace Memoize.Verifier.Commands;

internal sealed class InspectCommand : AssemblyCommand
{
    private readonly Argument<string> _assembly = new("assembly") { Description = "A built .dll or .exe." };

    private readonly Option<string> _method = new("--method", "-m")
    {
        Description = "Only this member: Fib, Maths.Fib, or with its namespace or parameter types.",
        HelpName = "name",
    };

    private readonly Option<bool> _il = new("--il") { Description = "Show what the members became, as IL." };
    private readonly Option<bool> _csharp = new("--csharp") { Description = "Show what the members became, as C#." };

    public InspectCommand()
        : base("inspect", "List the memoized members of an assembly, or show what they became.")
    {
        Add(_assembly);
        Add(_method);
        Add(_il);
        Add(_csharp);
        Validators.Add(result =>
        {
            if (new[] { _il, _csharp, Json }.Count(result.GetValue) > 1)
            {
                result.AddError("Choose one of --il, --csharp and --json.");
            }
        });
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        var path = parsed.GetRequiredValue(_assembly);
        try
        {
            var references = parsed.GetRequiredValue(References);
            output.WriteLine(InputAssembly.Examine(path, references, input => Show(input, parsed)));
            return ExitCode.Sound;
        }
        catch (UnusableInputException exception)
        {
            return Refuse(parsed, path, exception.Message);
        }
    }

    private string Show(InputAssembly input, ParseResult parsed)
    {
        var woven = new WovenModule(input.Module);
        var name = parsed.GetValue(_method);
        var members = woven.Members.Where(member => name is null || MemberNames.Matches(member.Method, name)).ToList();
        if (name is not null && members.Count == 0)
        {
            throw new UnusableInputException($"no memoized member is named '{name}'; leave out --method to list them");
        }

        var lines = new SourceLines(woven, input.Symbols);
        var summaries = members.Select(member => MemberSummary.Of(member, lines.Of(member.Method)));
        return parsed.GetValue(Json) ? ToJson(summaries)
            : members.Count == 0 ? "No member is marked [Memoize]."
            : parsed.GetValue(_il) ? Listing.AsIL(input, members)
            : parsed.GetValue(_csharp) ? Listing.AsCSharp(input, members)
            : MemberTable.Format([.. summaries]);
    }
}
