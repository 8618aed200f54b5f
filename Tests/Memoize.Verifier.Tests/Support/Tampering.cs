using Memoize.Verifier.Loading;
using Memoize.Verifier.Weaving;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Memoize.Verifier.Tests.Support;

/// <summary>A copy of a woven assembly to plant a fault in. A test that plants nothing finds nothing.</summary>
public abstract class Tampering : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly DefaultAssemblyResolver _resolver = new();
    private readonly Subject _subject;

    protected Tampering(Subject? subject = null)
    {
        _subject = subject ?? Subject.Today;
        _resolver.AddSearchDirectory(AppContext.BaseDirectory);
        Module = ModuleDefinition.ReadModule(_subject.Path, new() { ReadSymbols = true, AssemblyResolver = _resolver });
        foreach (var method in Cached("Fib").AllMethods)
        {
            method.Body.SimplifyMacros();
        }
    }

    internal static string Original => Subject.Today.Path;

    protected ModuleDefinition Module { get; }

    public void Dispose()
    {
        Module.Dispose();
        _resolver.Dispose();
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    internal MethodDefinition Method(string name) => _subject.Find(Module, name);

    internal CachedMethod Cached(string name)
    {
        var stub = Method(name);
        return stub.DeclaringType.NestedTypes.Select(CachedMethod.Of).Single(cached => cached?.Stub == stub)!;
    }

    internal string Save()
    {
        var path = _folder.PathOf(Path.GetFileName(_subject.Path));
        Module.Write(path, new WriterParameters { WriteSymbols = true });
        return path;
    }

    internal static IReadOnlyList<Finding> Verify(string path) =>
        InputAssembly.Examine(path, [AppContext.BaseDirectory], assembly => Verification.Of(assembly)).Findings;

    /// <summary>Asserts that the fault is found, and that the finding leads to the subject's code.</summary>
    internal Finding AssertFound(Rule rule, string message, string? path = null)
    {
        var findings = Verify(path ?? Save());
        var finding = findings.FirstOrDefault(candidate =>
            candidate.Rule == rule && candidate.Message.Contains(message, StringComparison.Ordinal));
        Assert.True(finding is not null, $"No {rule} finding says '{message}':\n{string.Join('\n', findings)}");
        Assert.StartsWith($"{_subject.Scope}.", finding.Method, StringComparison.Ordinal);
        return finding;
    }

    protected static void Prepend(MethodDefinition method, params Instruction[] instructions)
    {
        foreach (var (index, instruction) in instructions.Index())
        {
            method.Body.Instructions.Insert(index, instruction);
        }
    }

    protected static Instruction CallTo(MethodDefinition method, string callee) =>
        method.Body.Instructions.First(at => at.Operand is MethodReference called && called.Name == callee);

    protected static void Rewrite(Instruction instruction, OpCode code, object? operand = null) =>
        (instruction.OpCode, instruction.Operand) = (code, operand);

    protected static void Invert(Instruction branch) =>
        branch.OpCode = branch.Family() == "brtrue" ? OpCodes.Brfalse : OpCodes.Brtrue;

    /// <summary>An instruction outside any body. Cecil writes its offset as it stands.</summary>
    protected static Instruction Dangling(int offset)
    {
        var instruction = Instruction.Create(OpCodes.Nop);
        instruction.Offset = offset;
        return instruction;
    }
}
