using System.Text;
using Memoize.Verifier.Commands;

if (Console.IsOutputRedirected)
{
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
}

return MemoizeCommand.Run(args, Console.Out, Console.Error);
