using Memoize.Verifier.Flow;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>A method that is marked <c>[Invalidates]</c>, and where its code is now.</summary>
internal sealed record Writer(MethodDefinition Method, MethodDefinition Code, IReadOnlyList<CustomAttribute> Marks);

/// <summary>Checks that a writer drops what it names, however it ends.</summary>
internal static class WriterCheck
{
    private const string Write = "MemoWrite";

    private static readonly string[] Endings =
        ["End", "AfterTask", "AfterTaskOf", "AfterValueTask", "AfterValueTaskOf"];

    public static IEnumerable<Fault> Run(Writer writer)
    {
        var code = writer.Code.Instructions().ToList();
        if (!code.Exists(at => at.CallsMemberOf(Write, ".ctor")))
        {
            return [new(Rule.Unwoven, "marked [Invalidates], but not woven, so it drops nothing", writer.Method)];
        }

        var named = code.Where(at => at.OpCode.Code == Code.Ldtoken).Select(at => (at.Operand as MethodReference)?.Name)
            .ToList();
        var lastAdd = code.FindLastIndex(at => at.CallsMemberOf(Write, "Add"));
        var missing = writer.Marks.Select(mark => $"{mark.ConstructorArguments[^1].Value}")
            .Where(name => lastAdd < 0 || !(named.Contains(name) || named.Contains("get_" + name)));
        var messages = missing.Select(name => $"the writer does not drop the entries of {name}").ToList();
        if (Paths.From(code[0], stopAt: IsEnding).Any(at => at.OpCode.Code == Code.Ret))
        {
            messages.Add("the writer can return without dropping its entries");
        }

        if (!writer.Code.Body.ExceptionHandlers.Any(handler => handler.HandlerType == ExceptionHandlerType.Fault
            && code.IndexOf(handler.TryStart) > lastAdd && Paths.From(handler.HandlerStart).Any(IsEnding)))
        {
            messages.Add("the writer can throw without dropping its entries");
        }

        return messages.Select(message => new Fault(Rule.Cache, message, writer.Method));
    }

    private static bool IsEnding(Instruction at) => Array.Exists(Endings, name => at.CallsMemberOf(Write, name));
}
