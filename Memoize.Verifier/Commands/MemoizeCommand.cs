using System.CommandLine;

namespace Memoize.Verifier.Commands;

internal static class MemoizeCommand
{
    public static int Run(string[] arguments, TextWriter output, TextWriter error)
    {
        var root = new Command("memoize", "Checks and shows what Memoize.Fody wove into an assembly.")
        {
            new VerifyCommand(),
            new InspectCommand(),
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };

        // Response files are off, because a path may begin with '@'.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var exitCode = parsed.Invoke(new InvocationConfiguration { Output = output, Error = error });

        // The parser's own code for a bad command line is 1, which would read as "findings".
        return parsed.Action is System.CommandLine.Invocation.ParseErrorAction ? ExitCode.UnusableInput : exitCode;
    }
}
