using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using NetArchTest.Rules;
using Tests.Weaving.Harness;

namespace Tests.Architecture;

/// <summary>
/// Each layer of the library uses only those before it. A type's layer is the folder of its source, since the public
/// types of all layers share two namespaces.
/// </summary>
public sealed class LayerTests
{
    private const string Surface = "CompilerServices";
    private const string Released = "CompilerServices/Released";

    private static readonly string[] Layers =
    [
        "Contracts", "Primitives", "Keys", "Dependencies", "Statistics", "Eviction", "Expiry", "Storage", "Metrics",
        "Partitions", "Loading", "Sequences", "Sharing", "Discovery", Surface, Released,
    ];

    // What the compiler and the coverage collector add to an assembly.
    private static readonly string[] Generated = ["<", "System.", "Microsoft.CodeAnalysis.", "Coverlet."];

    private static readonly Assembly Library = typeof(Memo).Assembly;
    private static readonly (string Type, string Layer)[] Declared = [.. ReadSources().Distinct()];

    [Fact]
    public void A_layer_uses_only_those_before_it()
    {
        var violations = Violations(Layers);

        Assert.True(violations.Count == 0, string.Join('\n', violations));
    }

    [Fact]
    public void The_reversed_order_has_violations() => Assert.NotEmpty(Violations([.. Enumerable.Reverse(Layers)]));

    [Fact]
    public void Every_type_belongs_to_exactly_one_layer()
    {
        var compiled = Library.GetTypes().Where(type => !type.IsNested).Select(type => type.FullName!)
            .Where(name => !Generated.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))).ToList();

        Assert.Equal(Layers.Order(), Declared.Select(entry => entry.Layer).Distinct().Order());
        Assert.All(compiled, name => Assert.Single(Declared, entry => entry.Type == name));
        Assert.Empty(compiled.Except(LibraryTypes().GetTypes().Select(type => type.FullName)));
    }

    [Fact]
    public void A_use_is_found_wherever_it_is()
    {
        Type[] users =
        [
            typeof(InBody), typeof(InLambda), typeof(InAsyncBody), typeof(InNestedType), typeof(InGenericType<>),
        ];
        var specimens = Types.InAssembly(typeof(InBody).Assembly).That().ResideInNamespace("Tests.Architecture");

        var found = Uses(specimens, [typeof(Used<>).FullName!]).Select(use => use.User).ToList();

        Assert.All(users, user => Assert.Contains(user.FullName, found));
        Assert.DoesNotContain(typeof(Innocent).FullName, found);
    }

    private static List<string> Violations(string[] order) =>
    [
        .. order.SkipLast(1).SelectMany((layer, index) =>
            from use in Uses(LibraryTypes(), TypesOf(order[(index + 1)..]))
            where Declared.Contains((use.User, layer))
            select $"{use.User} in {layer}: {use.Explanation}"),
    ];

    private static PredicateList LibraryTypes() => Types.InAssembly(Library).That().ResideInNamespace("Memoize");

    private static string[] TypesOf(string[] layers) =>
        [.. Declared.Where(entry => layers.Contains(entry.Layer)).Select(entry => entry.Type)];

    // A use in a nested type counts for the outermost one.
    private static IEnumerable<(string User, string Explanation)> Uses(PredicateList users, string[] used) =>
        users.Should().NotHaveDependencyOnAny(used).GetResult().FailingTypes
            .Select(type => (type.FullName.Split('/', '+')[0], type.Explanation));

    private static IEnumerable<(string Type, string Layer)> ReadSources()
    {
        var root = Path.Combine(BuildPaths.Repository, "Memoize.Attributes");
        var options = new CSharpParseOptions(preprocessorSymbols: ["NET", "NET8_0_OR_GREATER", "NET9_0_OR_GREATER"]);
        return
            from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let layer = LayerOf(Path.GetRelativePath(root, file).Replace('\\', '/'))
            where layer is not ("bin" or "obj")
            from space in CSharpSyntaxTree.ParseText(File.ReadAllText(file), options).GetCompilationUnitRoot().Members
                .OfType<BaseNamespaceDeclarationSyntax>()
            from member in space.Members
            select ($"{space.Name}.{MetadataName(member)}", layer);
    }

    private static string LayerOf(string path) => path switch
    {
        "Memo.cs" or "MemoCache.cs" or "MemberCache.cs" => Surface,
        _ when path.StartsWith(Released + "/", StringComparison.Ordinal) => Released,
        _ => path.Split('/')[0],
    };

    private static string MetadataName(MemberDeclarationSyntax member) => member switch
    {
        TypeDeclarationSyntax { Arity: > 0 } type => $"{type.Identifier.Text}`{type.Arity}",
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax { Arity: > 0 } type => $"{type.Identifier.Text}`{type.Arity}",
        DelegateDeclarationSyntax type => type.Identifier.Text,
        _ => throw new NotSupportedException($"A {member.Kind()} is not a type."),
    };
}
