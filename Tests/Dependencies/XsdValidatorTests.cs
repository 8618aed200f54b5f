using System.Xml.Schema;
using Tests.Files;
using XsdValidator;

namespace Tests.Dependencies;

public sealed class XsdValidatorTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public XsdValidatorTests()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Example")))
        {
            _folder.Write(Path.GetFileName(file), File.ReadAllText(file));
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("types.xsd", "\"99\"", "\"10\"", "MaxInclusive")]
    [InlineData("order.xsd", "\"item\"", "\"name\"", "'item'")]
    public void A_change_to_either_schema_file_compiles_once_more(string file, string from, string to, string problem)
    {
        Assert.Empty(Problems());

        Edit(file, from, to);

        Assert.Contains(problem, Problems()[0]);
        Assert.Same(Compile(), Compile());
        Assert.Equal(2, Memo.For(Validator.Compile).Stats.Misses);
    }

    [Fact]
    public void A_change_to_any_other_file_does_not()
    {
        var first = Compile();

        _folder.Write("unused.xsd", "");
        Edit("order.xml", "12", "100");

        Assert.Single(Problems());
        Assert.Same(first, Compile());
    }

    [Fact]
    public void A_missing_include_is_an_error_until_it_is_back()
    {
        Compile();

        File.Move(_folder.PathOf("types.xsd"), _folder.PathOf("moved.xsd"));
        Assert.Contains("types.xsd", Assert.Throws<XmlSchemaException>(Compile).InnerException!.Message);

        File.Move(_folder.PathOf("moved.xsd"), _folder.PathOf("types.xsd"));
        Assert.Empty(Problems());
    }

    [Fact]
    public void An_include_that_is_no_local_file_is_refused()
    {
        Edit("order.xsd", "types.xsd", "urn:example:types");

        Assert.Contains("not a local file", Assert.Throws<XmlSchemaException>(Compile).InnerException!.Message);
    }

    [Fact]
    public void A_folder_name_is_not_read_as_a_URI()
    {
        string Copy(string name) => _folder.Write($"é #%41/{name}", File.ReadAllText(_folder.PathOf(name)));
        Copy("types.xsd");

        Assert.Empty(Validator.Compile(Copy("order.xsd")).FindProblems(Copy("order.xml")));
    }

    private Validator Compile() => Validator.Compile(_folder.PathOf("order.xsd"));

    private IReadOnlyList<string> Problems() => Compile().FindProblems(_folder.PathOf("order.xml"));

    private void Edit(string name, string from, string to) =>
        _folder.Write(name, File.ReadAllText(_folder.PathOf(name)).Replace(from, to));
}
