using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Memoize.Analyzers.Tests.Support;

/// <summary>The analyzers, found in their assembly as the compiler finds them.</summary>
internal static class Product
{
    public static AnalyzerFileReference File { get; } =
        new(Path.Combine(AppContext.BaseDirectory, "Memoize.Analyzers.dll"), new Loader());

    public static IEnumerable<DiagnosticAnalyzer> Analyzers => File.GetAnalyzers(LanguageNames.CSharp);

    public static MetadataReference[] References { get; } =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => Path.GetFileNameWithoutExtension(path) is "System.Private.CoreLib" or "System.Runtime"
                or "System.Collections" or "System.Collections.Concurrent" or "System.Collections.Immutable"
                or "System.Console" or "System.Linq" or "System.Linq.Expressions" or "System.Memory"
                or "System.Private.Uri" or "System.Private.Xml" or "System.Private.Xml.Linq"
                or "System.Security.Cryptography")
            .Append(typeof(Memo).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}
