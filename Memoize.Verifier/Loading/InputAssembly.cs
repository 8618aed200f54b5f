using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Mono.Cecil;
using ModuleDefinition = Mono.Cecil.ModuleDefinition;

namespace Memoize.Verifier.Loading;

/// <summary>An assembly read as data. None of its code is loaded or run.</summary>
internal sealed class InputAssembly : IDisposable
{
    private readonly ReferenceResolver _resolver = new();
    private readonly PEReader _image;

    private InputAssembly(string path, IReadOnlyList<string> references)
    {
        Path = System.IO.Path.GetFullPath(path);
        var bytes = File.ReadAllBytes(Path);
        _image = new PEReader(new MemoryStream(bytes));
        RequireAssembly(_image, bytes);
        Module = ModuleDefinition.ReadModule(new MemoryStream(bytes), _resolver.ReaderParameters);
        if (Module.Assembly.Attribute("System.Runtime.CompilerServices.ReferenceAssemblyAttribute") is not null)
        {
            throw new UnusableInputException("it is a reference assembly, which has no code; name the one under bin");
        }

        Locator = new ReferenceLocator(Path, TargetFramework.Of(Module), references);
        _resolver.Serve(Module, Locator);
        Symbols = Symbols.Open(_image, Path);
    }

    public string Path { get; }

    public ModuleDefinition Module { get; }

    public MetadataReader Metadata => _image.GetMetadataReader();

    public ReferenceLocator Locator { get; }

    public Symbols? Symbols { get; }

    /// <summary>Opens an assembly for the length of <paramref name="examine"/>.</summary>
    /// <exception cref="UnusableInputException">It cannot be read, at first or as its parts are reached.</exception>
    public static T Examine<T>(string path, IReadOnlyList<string> references, Func<InputAssembly, T> examine)
    {
        if (!File.Exists(path))
        {
            throw new UnusableInputException(
                Directory.Exists(path) ? "it is a folder; name the .dll in it" : "there is no such file");
        }

        try
        {
            using var assembly = new InputAssembly(path, references);
            return examine(assembly);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new UnusableInputException($"it cannot be read: {exception.Message}");
        }
        catch (OutOfMemoryException)
        {
            throw new UnusableInputException("reading it takes too much memory, so it is probably damaged; rebuild it");
        }
        catch (Exception exception) when (exception is not UnusableInputException)
        {
            // Cecil reads lazily and does not validate, so damage surfaces at any time as any exception.
            throw new UnusableInputException(
                $"its metadata or IL cannot be decoded ({exception.GetType().Name}); rebuild it");
        }
    }

    public void Dispose()
    {
        Symbols?.Dispose();
        _resolver.Dispose();
        Module.Dispose();
        _image.Dispose();
    }

    private static void RequireAssembly(PEReader image, byte[] bytes)
    {
        const string Native = "it is native code, not a .NET assembly; name the .dll that the compiler built";
        const string Truncated = "it is truncated or damaged; rebuild it";
        if (bytes is not [(byte)'M', (byte)'Z', ..])
        {
            var isElfOrMachO = bytes is [0x7f, (byte)'E', (byte)'L', (byte)'F', ..] or [_, 0xfa, 0xed, 0xfe, ..];
            throw new UnusableInputException(
                isElfOrMachO ? Native : bytes.Length == 0 ? "it is empty" : "it is not a .NET assembly");
        }

        try
        {
            var problem = image switch
            {
                _ when image.PEHeaders.SectionHeaders.Any(section =>
                    (long)section.PointerToRawData + section.SizeOfRawData > bytes.Length) => Truncated,
                { HasMetadata: false } => Native,
                _ => image.GetMetadataReader().IsAssembly ? null : "it is a module, not an assembly",
            };
            if (problem is not null)
            {
                throw new UnusableInputException(problem);
            }
        }
        catch (BadImageFormatException)
        {
            throw new UnusableInputException(Truncated);
        }
    }
}
