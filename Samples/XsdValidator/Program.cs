using System.Xml;
using System.Xml.Schema;
using Memoize;
using XsdValidator;

if (args.Length == 1 || args.Contains(""))
{
    Console.Error.WriteLine("Name an XSD file and the documents to check, or nothing to see an example.");
    return 2;
}

try
{
    return args.Length == 0 ? ShowExample() : args[1..].Max(document => Check(args[0], document));
}
catch (Exception error) when (error is XmlException or XmlSchemaException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"{error.Message} {error.InnerException?.Message}".TrimEnd());
    return 2;
}

static int Check(string schema, string document)
{
    var problems = Validator.Compile(Path.GetFullPath(schema)).FindProblems(document);
    var compilations = Memo.For(Validator.Compile).Stats.Misses;
    var verdict = problems.Count == 0 ? "valid" : "invalid";
    Console.WriteLine($"{Path.GetFileName(document)} is {verdict}. Compilations so far: {compilations}");
    foreach (var problem in problems)
    {
        Console.WriteLine($"  {problem}");
    }

    return problems.Count == 0 ? 0 : 1;
}

static int ShowExample()
{
    var folder = Directory.CreateTempSubdirectory("xsd-validator-");
    string PathOf(string name) => Path.Combine(folder.FullName, name);
    try
    {
        foreach (var file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Example")))
        {
            File.Copy(file, PathOf(Path.GetFileName(file)));
        }

        Check(PathOf("order.xsd"), PathOf("order.xml"));
        Check(PathOf("order.xsd"), PathOf("order.xml"));

        Console.WriteLine("The largest quantity in types.xsd, which order.xsd includes, goes from 99 to 10.");
        File.WriteAllText(PathOf("types.xsd"), File.ReadAllText(PathOf("types.xsd")).Replace("\"99\"", "\"10\""));
        Check(PathOf("order.xsd"), PathOf("order.xml"));
        return 0;
    }
    finally
    {
        folder.Delete(recursive: true);
    }
}
