using System.Xml.Linq;
using Memoize.Fody;
using Tests.Weaving.Harness;

namespace Tests.Weaving;

/// <summary>When MEMO120 is given. <c>.ci/platforms</c> runs real weavers in both orders.</summary>
public sealed class WeaverOrderTests : IDisposable
{
    private const string Later = "<Memoize /><PropertyChanged /><Timer />";
    private const string Earlier = "<PropertyChanged /><Timer /><Memoize />";
    private const string Dependent = "[Memoize] public int Twice => Count * 2;";

    // The subject is compiled under the name Timer, and so stands for that weaver's library too.
    private const string Source = """
        using System.ComponentModel;
        using PropertyChanged;

        class Model : INotifyPropertyChanged { public event PropertyChangedEventHandler? PropertyChanged; }
        class TimeAttribute : Attribute;

        namespace PropertyChanged
        {
            class AddINotifyPropertyChangedInterfaceAttribute : Attribute;
            class DoNotNotifyAttribute : Attribute;
            class DependsOnAttribute(string name, params string[] others) : Attribute;
            class AlsoNotifyForAttribute(string name) : Attribute;
        }

        """;

    private readonly DirectoryInfo _solution = Directory.CreateTempSubdirectory("memoize-order-");

    public void Dispose() => _solution.Delete(recursive: true);

    [Fact]
    public void The_warning_gives_the_line_the_loss_and_the_order() => Assert.Matches(
        @"^Source\.cs\(\d+,\d+\): warning MEMO120: PropertyChanged runs after Memoize, .* 'C\.Twice': a change of "
        + "'Count' raises no event for it. List <PropertyChanged /> before <Memoize /> in FodyWeavers.xml.$",
        Assert.Single(Warnings(Class(Dependent))));

    [Theory]
    [InlineData("int Half => Count / 2; [Memoize] public int P => Half;")]
    [InlineData("int _n; public int N { get => _n; set => _n = value; } [Memoize] public int P => _n;")]
    [InlineData("public int N { get; private set; } [Memoize, DependsOn(\"Count\")] public int P => Count + N;")]
    [InlineData("[Memoize, Time] public int F() => 1;")]
    [InlineData("public int P { [Memoize, Time] get => 1; }")]
    public void A_member_that_depends_on_the_order_warns_only_in_the_wrong_one(string members)
    {
        Assert.Contains("MEMO120", Assert.Single(Warnings(Class(members))), StringComparison.Ordinal);
        Assert.Empty(Warnings(Class(members), project: Earlier));
    }

    [Theory]
    [InlineData("[Memoize] public int F() => Count;")]
    [InlineData("[Memoize, Obsolete] public int P => 1;")]
    [InlineData("public int N { get; } [Memoize] public int P => N;")]
    [InlineData("public int N { get; init; } [Memoize] public int P => N;")]
    [InlineData("static int N { get; set; } [Memoize] public int P => N;")]
    [InlineData("List<int> Items { get; } = []; [Memoize] public int P => Items.Capacity;")]
    [InlineData("int _n; [Memoize] public int P { get => _n; set => _n = value; }")]
    [InlineData("int A => B; int B => A; [Memoize] public int P => A;")]
    [InlineData("[DoNotNotify] public int N { get; set; } [Memoize] public int P => N;")]
    [InlineData("[Memoize, DoNotNotify] public int P => Count;")]
    [InlineData("[Memoize, DependsOn(\"Other\", \"Count\")] public int P => Count;")]
    [InlineData("[AlsoNotifyFor(\"P\")] public int N { get; set; } [Memoize] public int P => N;")]
    [InlineData("[Time] public int F() => G(); [Memoize] public int G() => 1;")]
    public void A_member_that_works_in_either_order_is_silent(string members) =>
        Assert.Empty(Warnings(Class(members)));

    [Theory]
    [InlineData("class C<T> : Model", 1)]
    [InlineData("[AddINotifyPropertyChangedInterface] class C", 1)]
    [InlineData("[AddINotifyPropertyChangedInterface] class B; class C : B", 1)]
    [InlineData("[DoNotNotify] class C : Model", 0)]
    [InlineData("class C", 0)]
    public void Only_a_class_that_notifies_loses_an_event(string header, int count) =>
        Assert.Equal(count, Warnings(Class(Dependent, header)).Length);

    [Theory]
    [InlineData("", "<memoize /><propertychanged />", "", 1)]
    [InlineData("<Memoize />", Earlier, "", 1)]
    [InlineData("<PropertyChanged />", Later, "", 0)]
    [InlineData("", "<Memoize />", "<PropertyChanged />", 1)]
    [InlineData("", "<PropertyChanged />", Later, 0)]
    [InlineData("", Later, "<PropertyChanged TriggerDependentProperties='false' />", 0)]
    public void The_order_is_that_of_the_first_mention(string solution, string project, string property, int count) =>
        Assert.Equal(count, Warnings(Class(Dependent), solution, project, property).Length);

    [Fact]
    public void A_weaver_that_the_project_lacks_is_ignored() =>
        Assert.Empty(Warnings(Class(Dependent), solution: Later, project: "", references: "lib/Timer.dll"));

    private static string Class(string members, string header = "class C : Model") =>
        $"{header} {{ public int Count {{ get; set; }} {members} }}";

    private static void Configure(DirectoryInfo folder, string file, string weavers) =>
        File.WriteAllText(Path.Combine(folder.FullName, file), $"<Weavers>{weavers}</Weavers>");

    private string[] Warnings(
        string code,
        string solution = "",
        string project = Later,
        string property = "",
        string references = "lib/PropertyChanged.dll;lib/Timer.dll")
    {
        var folder = _solution.CreateSubdirectory("project");
        var output = folder.CreateSubdirectory("obj");
        Configure(_solution, "FodyWeavers.xml", solution);
        Configure(folder, "FodyWeavers.xml", project);
        Configure(output, "Memoize.WeaverConfiguration.xml", property);

        using var resolver = new ReferenceResolver();
        using var module = new InProcessBuild(Source + code) { AssemblyName = "Timer" }.Compile().Read(resolver);
        new ModuleWeaver
        {
            ModuleDefinition = module,
            SolutionDirectoryPath = _solution.FullName,
            ProjectDirectoryPath = folder.FullName,
            AssemblyFilePath = Path.Combine(output.FullName, module.Name),
            References = references,
            Config = new XElement("Memoize"),
        }.Execute();
        return [.. output.GetFiles("*.warnings").SelectMany(file => File.ReadAllLines(file.FullName))];
    }
}
