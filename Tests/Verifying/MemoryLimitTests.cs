using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Tests.Weaving.Harness;

namespace Tests.Verifying;

/// <summary>The limit belongs to the tool's process, so the verifier's own tests cannot see it.</summary>
public sealed class MemoryLimitTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Fact]
    public async Task A_damaged_count_is_refused_and_does_not_fill_the_machines_memory()
    {
        var code = new InProcessBuild("class C { [Memoize] static int F(int n) => n; }").Run().Image.Code;
        using var image = new PEReader(new MemoryStream(code));
        var metadata = image.GetMetadataReader();
        var cacheClass = metadata.TypeDefinitions.Select(type => metadata.GetTypeDefinition(type).BaseType)
            .Single(parent => parent.Kind == HandleKind.TypeSpecification);
        var blob = metadata.GetTypeSpecification((TypeSpecificationHandle)cacheClass).Signature;
        var signature = metadata.GetBlobReader(blob);
        signature.ReadSignatureTypeCode();
        signature.ReadSignatureTypeCode();
        signature.ReadTypeHandle();

        // The number of type arguments, after the blob's one byte of length, becomes half a billion.
        var blobs = image.PEHeaders.MetadataStartOffset + metadata.GetHeapMetadataOffset(HeapIndex.Blob);
        code[blobs + MetadataTokens.GetHeapOffset(blob) + 1 + signature.Offset] = 0xdf;
        await File.WriteAllBytesAsync(_path, code);
        var run = await VerifierTool.VerifyAsync(_path);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("takes too much memory", Assert.Single(run.Lines), StringComparison.Ordinal);
    }
}
