using Mono.Cecil;
using Mono.Cecil.Cil;
using Tests.Weaving.Harness;

namespace Tests.Weaving;

/// <summary>Other projects compile against the reference assembly, which is not woven.</summary>
public class VisibleApiTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Weaving_leaves_the_visible_api_as_it_was(bool optimize)
    {
        var (unwoven, woven) = FixtureBuilds.Get(optimize);

        var expected = Describe(unwoven, before: module => ForbidInliningOfStubs(module, woven));

        Assert.Contains(expected, line => line.Contains("Parameters::Optional") && line.Contains("= 42"));
        Assert.Equal(expected, Describe(woven));
    }

    [Fact]
    public void A_marked_method_is_inlined_only_on_request()
    {
        using var module = new InProcessBuild("""
            using System.Runtime.CompilerServices;

            class C
            {
                [Memoize] int Plain() => 1;
                [Memoize, MethodImpl(MethodImplOptions.AggressiveInlining)] int Asked() => 1;
            }
            """).Run().Image.Read();
        var flags = module.GetType("C").Methods.ToDictionary(method => method.Name, method => method.ImplAttributes);

        Assert.Equal(MethodImplAttributes.NoInlining, flags["Plain"]);
        Assert.Equal(MethodImplAttributes.AggressiveInlining, flags["Asked"]);
    }

    [Fact]
    public void Woven_code_refers_to_nothing_of_the_build_host()
    {
        using var module = FixtureBuilds.Get(optimize: true).Woven.Read();
        using var resolver = new ReferenceResolver();

        Assert.All(
            module.AssemblyReferences,
            reference => Assert.Equal(resolver.Resolve(reference)?.FullName, reference.FullName));
    }

    [Fact]
    public void Weaving_is_deterministic_and_happens_once()
    {
        var (unwoven, woven) = FixtureBuilds.Get(optimize: true, Symbols.None);
        var project = FixtureBuilds.Project with { Symbols = Symbols.None };

        Assert.Equal(woven.Code, project.Weave(unwoven).Image.Code);
        Assert.Equal(MethodsOf(woven), MethodsOf(project.Weave(woven).Image));

        static List<string> MethodsOf(AssemblyImage image)
        {
            using var module = image.Read();
            return [.. module.GetTypes().SelectMany(type => type.Methods).Select(method => method.FullName)];
        }
    }

    /// <summary>The one change that weaving means to make. Only the JIT sees it.</summary>
    private static void ForbidInliningOfStubs(ModuleDefinition unwoven, AssemblyImage woven)
    {
        using var module = woven.Read();
        var stubs = module.GetTypes().SelectMany(type => type.Methods)
            .Where(method => method.Body?.Instructions.Any(CallsMiss) == true)
            .Select(method => method.FullName).ToHashSet();
        foreach (var method in unwoven.GetTypes().SelectMany(type => type.Methods))
        {
            method.NoInlining |= stubs.Contains(method.FullName) && !method.AggressiveInlining;
        }

        static bool CallsMiss(Instruction instruction) => instruction.Operand is MethodReference { Name: "Miss" };
    }

    private static List<string> Describe(AssemblyImage image, Action<ModuleDefinition>? before = null)
    {
        using var module = image.Read();
        before?.Invoke(module);
        return [.. module.GetTypes().Where(IsVisible).SelectMany(Describe)];
    }

    private static bool IsVisible(TypeDefinition type) =>
        type.IsNested ? !type.IsNestedPrivate && IsVisible(type.DeclaringType) : type.IsPublic;

    private static IEnumerable<string> Describe(TypeDefinition type) =>
    [
        $"{type} {type.Attributes} : {type.BaseType} {List(type.Interfaces.Select(entry => entry.InterfaceType))}"
            + $" {Attributes(type)} {Generics(type)} {type.ClassSize}",
        .. type.Fields.Where(field => !field.IsPrivate).Select(field => $"{field} {field.Attributes}"),
        .. type.Properties.Select(p => $"{p} {p.GetMethod} {p.SetMethod} {Attributes(p)}"),
        .. type.Methods.Where(method => !method.IsPrivate || method.HasOverrides)
            .Where(method => !method.IsAssembly).Select(Describe),
    ];

    private static string Describe(MethodDefinition method) =>
        $"{method} {method.Attributes} {method.ImplAttributes} {List(method.Overrides)} {Generics(method)}"
        + $" {Attributes(method)} {Attributes(method.MethodReturnType)}"
        + List(method.Parameters.Select(p => $"{p.Name} {p.Attributes} = {p.Constant} {Attributes(p)}"));

    private static string Generics(IGenericParameterProvider owner) => List(owner.GenericParameters.Select(parameter =>
        $"{parameter} {parameter.Attributes} {Attributes(parameter)}"
        + List(parameter.Constraints.Select(constraint => constraint.ConstraintType))));

    // The attribute that names a state machine belongs to the code, and moves with it.
    private static string Attributes(ICustomAttributeProvider owner) => List(owner.CustomAttributes
        .Where(attribute => !attribute.AttributeType.Name.EndsWith("StateMachineAttribute", StringComparison.Ordinal))
        .Select(attribute => $"{attribute.Constructor} {Convert.ToHexString(attribute.GetBlob())}"));

    private static string List<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";
}
