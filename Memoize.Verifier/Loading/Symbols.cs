using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using MethodDefinition = Mono.Cecil.MethodDefinition;

namespace Memoize.Verifier.Loading;

internal sealed record SourceLine(string File, int Line);

internal sealed record DebugScope(int Start, int End, IEnumerable<(string Name, int Index)> Locals);

/// <summary>
/// An assembly's portable PDB, embedded or beside it. It is read without Cecil, which quietly repairs some of the
/// offsets that are to be checked.
/// </summary>
internal sealed class Symbols(MetadataReaderProvider provider) : IDisposable
{
    private readonly MetadataReader _reader = provider.GetMetadataReader();

    public static Symbols? Open(PEReader image, string path)
    {
        try
        {
            return image.TryOpenAssociatedPortablePdb(path, ReadIfPresent, out var provider, out _)
                ? new Symbols(provider!)
                : null;
        }
        catch (BadImageFormatException)
        {
            throw new UnusableInputException("its PDB is damaged; rebuild it, or delete the PDB to go without lines");
        }
    }

    public IEnumerable<SequencePoint> SequencePoints(MethodDefinition method) =>
        _reader.GetMethodDebugInformation(Handle(method)).GetSequencePoints();

    public IEnumerable<DebugScope> Scopes(MethodDefinition method) =>
        from scope in _reader.GetLocalScopes(Handle(method)).Select(_reader.GetLocalScope)
        let locals = scope.GetLocalVariables().Select(_reader.GetLocalVariable)
            .Select(local => (_reader.GetString(local.Name), local.Index))
        select new DebugScope(scope.StartOffset, scope.EndOffset, locals);

    /// <summary>The method that the symbols say starts the state machine of this <c>MoveNext</c>.</summary>
    public MethodDefinition? KickoffOf(MethodDefinition moveNext) =>
        _reader.GetMethodDebugInformation(Handle(moveNext)).GetStateMachineKickoffMethod() is { IsNil: false } kickoff
            ? moveNext.Module.LookupToken(MetadataTokens.GetToken(kickoff)) as MethodDefinition
            : null;

    /// <summary>The line of an instruction, or else the method's first line.</summary>
    public SourceLine? LineOf(MethodDefinition method, int? offset = null)
    {
        var visible = SequencePoints(method).Where(point => !point.IsHidden).ToList();
        if (visible.Count == 0)
        {
            return null;
        }

        var nearest = visible.LastOrDefault(point => point.Offset <= offset, visible[0]);
        return new SourceLine(_reader.GetString(_reader.GetDocument(nearest.Document).Name), nearest.StartLine);
    }

    public void Dispose() => provider.Dispose();

    private static MemoryStream? ReadIfPresent(string path) => File.Exists(path) ? new(File.ReadAllBytes(path)) : null;

    private static MethodDefinitionHandle Handle(MethodDefinition method) =>
        MetadataTokens.MethodDefinitionHandle((int)method.MetadataToken.RID);
}
