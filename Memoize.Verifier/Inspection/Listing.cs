using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using ICSharpCode.Decompiler;
using ICSharpCode.Decompiler.CSharp;
using ICSharpCode.Decompiler.Disassembler;
using ICSharpCode.Decompiler.Metadata;
using Memoize.Verifier.Loading;
using Memoize.Verifier.Types;
using Memoize.Verifier.Weaving;
using Mono.Cecil;

namespace Memoize.Verifier.Inspection;

/// <summary>Shows what members became: the stub, the moved body and the generated classes.</summary>
internal static class Listing
{
    public static string AsIL(InputAssembly input, IEnumerable<MarkedMember> members)
    {
        using var file = new PEFile(input.Path);
        return Join(members, part =>
        {
            var text = new PlainTextOutput { IndentationString = "    " };
            var disassembler = new ReflectionDisassembler(text, CancellationToken.None);
            if (part.Kind == HandleKind.TypeDefinition)
            {
                disassembler.DisassembleType(file, (TypeDefinitionHandle)part);
            }
            else
            {
                disassembler.DisassembleMethod(file, (MethodDefinitionHandle)part);
            }

            return text.ToString();
        });
    }

    public static string AsCSharp(InputAssembly input, IEnumerable<MarkedMember> members)
    {
        using var file = new PEFile(input.Path);
        using var references = new DecompilerReferences(input.Locator);

        // Folded back into its enclosing method, a local function or lambda could not be shown by itself.
        var settings = new DecompilerSettings { LocalFunctions = false, ShowXmlDocumentation = false };
        settings.CSharpFormattingOptions.IndentationString = "    ";
        var decompiler = new CSharpDecompiler(file, references, settings);
        return Join(members, part => string.Join(
            Environment.NewLine,
            decompiler.DecompileAsString(part).ReplaceLineEndings("\n").Split('\n')
                .SkipWhile(line => line.Length == 0 || line.StartsWith("using ", StringComparison.Ordinal))));
    }

    private static string Join(IEnumerable<MarkedMember> members, Func<EntityHandle, string> show) => string.Join(
        Environment.NewLine + Environment.NewLine,
        members.SelectMany(member => Parts(member)
            .Select(part => show(MetadataTokens.EntityHandle(part.MetadataToken.ToInt32())).TrimEnd())
            .Prepend($"// {Names.Qualified(member.Method)}{(member.Cached is null ? " is not woven" : "")}")));

    private static IEnumerable<IMemberDefinition> Parts(MarkedMember member) =>
        new[] { member.Method, member.Cached?.Body }.OfType<IMemberDefinition>()
            .Concat(member.Cached?.Classes ?? []);
}
