using System.Runtime.Loader;
using Mono.Cecil.Cil;
using Tests.Weaving.Harness;

namespace Tests.Verifying;

/// <summary>Everything that these tests weave must pass the verifier, and the runtime's compiler.</summary>
public class WovenFixtureTests
{
    private static readonly string[] BuiltByFody =
        [Path.Combine(AppContext.BaseDirectory, "AssemblyToProcess.dll"), typeof(WovenFixtureTests).Assembly.Location];

    [Fact]
    public async Task What_the_build_wove_is_sound_and_compiles()
    {
        var members = await VerifierTool.AssertSound(BuiltByFody);

        Assert.DoesNotContain(0, members);
        Assert.Equal(members, BuiltByFody.Select(path => Compile(new(File.ReadAllBytes(path), null, Symbols.None))));
    }

    [Fact]
    public async Task The_fixtures_are_sound_and_compile_in_every_kind_of_build()
    {
        AssemblyImage[] images =
        [
            .. Enum.GetValues<Symbols>().SelectMany(symbols =>
                new[] { FixtureBuilds.Get(optimize: false, symbols), FixtureBuilds.Get(optimize: true, symbols) })
                .Select(build => build.Woven),
        ];

        var members = await VerifierTool.AssertSound(images);

        // Symbols make no difference to the runtime's compiler.
        Assert.DoesNotContain(0, members);
        Assert.Equal(members[..2], images[..2].Select(Compile));
    }

    [Theory]
    [InlineData("class C { [Memoize] static int F(int n) => n; }")]
    [InlineData("class C<T> where T : class { [Memoize] U F<U>(T t, U u) where U : class => u; }")]
    public void Compiling_fails_on_a_broken_miss_path_that_never_runs(string source)
    {
        using var resolver = new ReferenceResolver();
        using var module = new InProcessBuild(source).Run().Image.Read(resolver);
        module.GetTypes().SelectMany(type => type.Methods).Single(method => method.Name == "Miss")
            .Body.Instructions.Insert(0, Instruction.Create(OpCodes.Pop));

        var failure = Assert.ThrowsAny<Exception>(() => Compile(AssemblyImage.Write(module, Symbols.None)));

        Assert.Contains("invalid program", failure.ToString(), StringComparison.Ordinal);
    }

    // A copy with a library of its own, since compiling may run static constructors.
    private static int Compile(AssemblyImage image)
    {
        var context = new AssemblyLoadContext(name: null);
        context.LoadFromAssemblyPath(typeof(Memo).Assembly.Location);
        return new JitCompiler(image.Load(context)).CompileWovenTypes();
    }
}
