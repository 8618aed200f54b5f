using System.Globalization;
using System.Text.Json.Nodes;
using Memoize.Verifier.Commands;

namespace Memoize.Verifier.Tests.Support;

/// <summary>One run of the <c>memoize</c> command.</summary>
internal sealed record Tool(int ExitCode, string Output, string Error)
{
    public JsonArray Json => JsonNode.Parse(Output)!.AsArray();

    public static Tool Run(params string[] arguments)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using var error = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        var exitCode = MemoizeCommand.Run(arguments, output, error);
        return new Tool(exitCode, output.ToString(), error.ToString());
    }
}
