using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Memoize.Verifier.Commands;

/// <summary>What <c>verify</c> and <c>inspect</c> have in common.</summary>
internal abstract class AssemblyCommand : Command
{
    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    protected AssemblyCommand(string name, string description)
        : base(name, description)
    {
        References.Validators.Add(result =>
        {
            foreach (var missing in result.Tokens.Where(token => !Path.Exists(token.Value)))
            {
                result.AddError($"--reference {missing.Value}: there is no such file or folder");
            }
        });
        Add(Json);
        Add(References);
        SetAction(parsed => Run(parsed, parsed.InvocationConfiguration.Output));
    }

    protected Option<bool> Json { get; } = new("--json") { Description = "Print JSON, for scripts." };

    protected Option<string[]> References { get; } = new("--reference", "-r")
    {
        Description = "A referenced assembly, or a folder of them, that is not found by itself. May be repeated.",
        HelpName = "path",
        DefaultValueFactory = _ => [],
    };

    protected abstract int Run(ParseResult parsed, TextWriter output);

    protected static string ToJson<T>(T value) => JsonSerializer.Serialize(value, JsonStyle);

    protected static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    protected static int Refuse(ParseResult parsed, string path, string reason)
    {
        parsed.InvocationConfiguration.Error.WriteLine($"memoize: {path}: {reason}".ReplaceLineEndings(" "));
        return ExitCode.UnusableInput;
    }
}
