using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;

namespace Memoize.Analyzers.Tests.Support;

/// <summary>
/// A project under all the analyzers. It must compile, and raise exactly the diagnostics that are marked in it as
/// <c>{|MEMO101:code|}</c>.
/// </summary>
internal sealed class Scenario : CSharpCodeFixTest<EmptyDiagnosticAnalyzer, EmptyCodeFixProvider, DefaultVerifier>
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Collections.Immutable;
        global using System.Diagnostics;
        global using System.Globalization;
        global using System.IO;
        global using System.Linq;
        global using System.Text;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Memoize;
        """;

    public Scenario(string source, string properties = "build_property.MemoizeWeaver = installed")
    {
        ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        TestBehaviors = TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck;
        TestState.Sources.Add(source);
        TestState.Sources.Add(Usings);
        TestState.AdditionalReferences.AddRange(Product.References);
        TestState.AnalyzerConfigFiles.Add(("/.globalconfig", $"is_global = true\n{properties}"));
    }

    public CodeFixProvider Fix { get; init; } = new EmptyCodeFixProvider();

    public string FixedSource
    {
        init
        {
            FixedState.Sources.Add(value);
            FixedState.Sources.Add(Usings);
        }
    }

    /// <summary>The source of an assembly that the project references, and sees without its private members.</summary>
    public string Library
    {
        init
        {
            using var image = new MemoryStream();
            var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary);
            Assert.True(CSharpCompilation.Create("Library", [CSharpSyntaxTree.ParseText(value)], Product.References)
                .WithOptions(options).Emit(image).Success);
            TestState.AdditionalReferences.Add(MetadataReference.CreateFromImage(image.ToArray()));
        }
    }

    /// <summary>Checks the members of one class.</summary>
    public static Task Check(string members) => new Scenario($"partial class C {{ {members} }}").RunAsync();

    /// <summary>Checks a fix, one diagnostic at a time and all at once.</summary>
    public static Task CheckFix(CodeFixProvider fix, string before, string after) =>
        new Scenario(before) { Fix = fix, FixedSource = after }.RunAsync();

    protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => Product.Analyzers;

    protected override IEnumerable<CodeFixProvider> GetCodeFixProviders() => [Fix];

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.CSharp14);
}
