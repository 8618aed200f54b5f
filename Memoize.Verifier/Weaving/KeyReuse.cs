using Memoize.Verifier.Flow;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>
/// The part of a stub that keys unchanged arguments once:
/// <c>if (!TryReuse(Instance, a, b, null, null, out var key)) key = UnchangedKey.Of(the key of a and b);</c>
/// </summary>
internal sealed class KeyReuse
{
    /// <summary>How many references <c>TryReuse</c> and <c>Pin</c> take, after the cached method.</summary>
    public const int References = 4;

    private KeyReuse(MethodDefinition stub, Instruction call)
    {
        Stub = stub;
        Call = call;
        Flow = new DataFlow(stub);
        MakeKey = stub.Instructions().FirstOrDefault(at => at.CallsMemberOf("UnchangedKey", "Of"));
    }

    public MethodDefinition Stub { get; }

    public DataFlow Flow { get; }

    /// <summary>The call of <c>TryReuse</c>.</summary>
    public Instruction Call { get; }

    /// <summary>The call of <c>UnchangedKey.Of</c>.</summary>
    public Instruction? MakeKey { get; }

    /// <summary>The type of the key that the <c>UnchangedKey</c> wraps.</summary>
    public TypeReference? KeyType => (MakeKey?.Operand as GenericInstanceMethod)?.GenericArguments.FirstOrDefault();

    /// <summary>The names of the arguments that the <c>UnchangedKey</c> is made from, in order.</summary>
    public IEnumerable<string> Keyed => (MakeKey is null ? [] : Flow.Sources(MakeKey, 0))
        .Where(CecilExtensions.LoadsArgument).Select(at => NameOf(at.Slot())).Distinct();

    /// <summary>The instructions that only serve <c>TryReuse</c>, which puts nothing in a key.</summary>
    public IEnumerable<Instruction> Comparisons =>
        Enumerable.Range(1, References).SelectMany(operand => Flow.Sources(Call, operand));

    public static KeyReuse? In(MethodDefinition stub) =>
        stub.LibraryCall("TryReuse") is { } call ? new(stub, call) : null;

    /// <summary>Names an argument of the stub.</summary>
    public string NameOf(int? argument) =>
        Stub.Parameters.FirstOrDefault(parameter => parameter.Sequence == argument)?.Name
        ?? (argument == 0 ? "this" : "<no argument>");
}
