using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Tests.Weaving.Harness;

/// <summary>The bytes of an assembly and of its separate symbols.</summary>
internal sealed record AssemblyImage(byte[] Code, byte[]? Pdb, Symbols Symbols)
{
    public static AssemblyImage Write(ModuleDefinition module, Symbols symbols)
    {
        // Cecil embeds symbols only in a file.
        var folder = Directory.CreateTempSubdirectory("memoize-woven-");
        try
        {
            var path = Path.Combine(folder.FullName, module.Name);
            module.Write(path, new WriterParameters { WriteSymbols = symbols != Symbols.None });
            var pdb = symbols == Symbols.Portable ? File.ReadAllBytes(Path.ChangeExtension(path, "pdb")) : null;
            return new AssemblyImage(File.ReadAllBytes(path), pdb, symbols);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public ModuleDefinition Read(IAssemblyResolver? resolver = null) =>
        ModuleDefinition.ReadModule(new MemoryStream(Code), new ReaderParameters
        {
            AssemblyResolver = resolver,
            SymbolStream = Pdb is null ? null : new MemoryStream(Pdb),
            SymbolReaderProvider = Symbols switch
            {
                Symbols.Portable => new PortablePdbReaderProvider(),
                Symbols.Embedded => new EmbeddedPortablePdbReaderProvider(),
                _ => null,
            },
        });

    /// <summary>Loads the assembly, by default beside the tests' own run-time library.</summary>
    public Assembly Load(AssemblyLoadContext? context = null) => (context ?? new AssemblyLoadContext(name: null))
        .LoadFromStream(new MemoryStream(Code), Pdb is null ? null : new MemoryStream(Pdb));

    /// <summary>Loads the assembly and calls a public static method without parameters.</summary>
    public object? Call(string type, string method) => Load().GetType(type, throwOnError: true)!.GetMethod(method)!
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);
}
