using System.Text;
using System.Xml.Linq;
using Memoize.Fody;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Tests.Weaving.Harness;

public enum Symbols
{
    Portable,
    Embedded,
    None,
}

/// <summary>
/// Compiles source text against the real reference assemblies and weaves it, as a build would but in milliseconds:
/// <c>new InProcessBuild("class C { [Memoize] int F() => 1; }").Run()</c>.
/// </summary>
internal sealed record InProcessBuild(IReadOnlyDictionary<string, string> Files)
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Memoize;

        [assembly: System.Reflection.AssemblyVersion("1.0.0.0")]
        """;

    private static readonly MetadataReference[] References =
        [.. ReferenceResolver.Paths.Select(path => MetadataReference.CreateFromFile(path))];

    public InProcessBuild(string source)
        : this(new Dictionary<string, string> { ["Source.cs"] = source })
    {
    }

    public string AssemblyName { get; init; } = "Subject";

    public bool Optimize { get; init; }

    public Symbols Symbols { get; init; }

    /// <summary>The weaver's element in FodyWeavers.xml.</summary>
    public string Config { get; init; } = "<Memoize />";

    public WeavingResult Run() => Weave(Compile());

    public AssemblyImage Compile()
    {
        var language = new CSharpParseOptions(LanguageVersion.CSharp14, preprocessorSymbols: ["NET"]);
        var trees = Files.Append(new("Usings.cs", Usings))
            .Select(file => CSharpSyntaxTree.ParseText(file.Value, language, file.Key, Encoding.UTF8));
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: Optimize ? OptimizationLevel.Release : OptimizationLevel.Debug,
            allowUnsafe: true,
            nullableContextOptions: NullableContextOptions.Enable);
        var format = Symbols == Symbols.Embedded ? DebugInformationFormat.Embedded : DebugInformationFormat.PortablePdb;

        using var code = new MemoryStream();
        using var pdb = Symbols == Symbols.Portable ? new MemoryStream() : null;
        var result = CSharpCompilation.Create(AssemblyName, trees, References, options)
            .Emit(code, pdb, options: new EmitOptions(debugInformationFormat: format));
        Assert.Empty(result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        return new AssemblyImage(code.ToArray(), pdb?.ToArray(), Symbols);
    }

    public WeavingResult Weave(AssemblyImage image)
    {
        // The weaver reads the project's sources to locate members that have no symbols.
        var project = Directory.CreateTempSubdirectory("memoize-sources-");
        try
        {
            foreach (var (name, text) in Files)
            {
                File.WriteAllText(Path.Combine(project.FullName, name), text);
            }

            using var resolver = new ReferenceResolver();
            using var module = image.Read(resolver);
            var log = new List<string>();
            var errors = Execute(module, project.FullName, log);
            return new WeavingResult(errors, errors.Count == 0 ? AssemblyImage.Write(module, Symbols) : null)
            {
                Log = log,
                Warnings = [.. project.GetFiles("*.warnings").SelectMany(file => File.ReadAllLines(file.FullName))],
            };
        }
        finally
        {
            project.Delete(recursive: true);
        }
    }

    private List<WeavingError> Execute(ModuleDefinition module, string project, List<string> log)
    {
        var errors = new List<WeavingError>();
        new ModuleWeaver
        {
            ModuleDefinition = module,
            ProjectDirectoryPath = project,
            AssemblyFilePath = Path.Combine(project, module.Name),
            Config = XElement.Parse(Config),
#pragma warning disable CS0618 // Obsolete for weavers. It is how a host, such as Fody, receives their errors.
            LogDebug = log.Add,
            LogErrorPoint = (string text, SequencePoint? point) =>
                errors.Add(new WeavingError(text, Path.GetFileName(point?.Document.Url), point?.StartLine)),
#pragma warning restore CS0618
        }.Execute();
        return errors;
    }
}
