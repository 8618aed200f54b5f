using System.Xml;
using System.Xml.Schema;
using Memoize;

namespace XsdValidator;

/// <summary>A compiled schema.</summary>
public sealed class Validator
{
    private readonly XmlSchemaSet _schemas;

    private Validator(XmlSchemaSet schemas) => _schemas = schemas;

    /// <summary>Compiles a schema, and again only when it or a file that it includes has changed.</summary>
    [Memoize(MaxSize = 100)]
    public static Validator Compile(string fullPath)
    {
        var schemas = new XmlSchemaSet { XmlResolver = new TrackingResolver() };

        // An include that cannot be read is only a warning, which would leave a schema that checks too little.
        schemas.ValidationEventHandler += (_, problem) => throw problem.Exception;

        Memo.DependOnFile(fullPath);
        using var file = File.OpenRead(fullPath);
        using var reader = XmlReader.Create(file, settings: null, UriOf(fullPath));
        schemas.Add(targetNamespace: null, reader);
        schemas.Compile();
        return new Validator(schemas);
    }

    /// <summary>What is wrong with a document, by line.</summary>
    public IReadOnlyList<string> FindProblems(string path)
    {
        var problems = new List<string>();
        var settings = new XmlReaderSettings { ValidationType = ValidationType.Schema, Schemas = _schemas };
        settings.ValidationFlags |= XmlSchemaValidationFlags.ReportValidationWarnings;
        settings.ValidationEventHandler +=
            (_, problem) => problems.Add($"line {problem.Exception.LineNumber}: {problem.Message}");

        using var file = File.OpenRead(path);
        using var reader = XmlReader.Create(file, settings);
        try
        {
            while (reader.Read())
            {
            }
        }
        catch (XmlException error)
        {
            problems.Add($"line {error.LineNumber}: {error.Message}");
        }

        return problems;
    }

    // new Uri(path) would take a %41 in a folder's name for an A.
    private static string UriOf(string path) =>
        new UriBuilder(Uri.UriSchemeFile, "") { Path = path.Replace("%", "%25") }.Uri.AbsoluteUri;
}
