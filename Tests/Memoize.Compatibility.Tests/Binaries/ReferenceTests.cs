using Mono.Cecil;

namespace Compatibility.Binaries;

/// <summary>The runtime binds a reference only when it compiles the caller. These tests look at all of them.</summary>
public sealed class ReferenceTests
{
    private const string Library = "Memoize.Attributes";

    [Theory]
    [InlineData(Files.Fixtures, false)]
    [InlineData(Files.NetStandardFixtures, false)]
    [InlineData(Files.Distributed, true)]
    public void Every_reference_to_the_library_resolves(string file, bool seesInternals)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(Files.Released(file), new() { AssemblyResolver = resolver });
        var types = module.GetTypeReferences().Where(IsOfLibrary).ToList();
        var members = module.GetMemberReferences().Where(member => IsOfLibrary(member.DeclaringType)).ToList();

        Assert.NotEmpty(members);
        Assert.Empty(types.Concat(members).Where(member => !Binds(member, seesInternals)).Select(m => m.FullName));
    }

    [Fact]
    public void The_released_packages_and_fixtures_accept_the_identity_of_the_library()
    {
        var library = typeof(Memo).Assembly.GetName();

        Assert.All([Files.Fixtures, Files.NetStandardFixtures, Files.Distributed], file =>
        {
            using var module = ModuleDefinition.ReadModule(Files.Released(file));
            var reference = module.AssemblyReferences.Single(reference => reference.Name == Library);
            Assert.Equal(reference.PublicKeyToken, library.GetPublicKeyToken());
            Assert.True(library.Version >= reference.Version);
        });
    }

    private static bool IsOfLibrary(TypeReference type) => type.Scope.Name == Library;

    // Cecil matches the name and the signature, and leaves the rest to us.
    private static bool Binds(MemberReference reference, bool seesInternals) => reference.Resolve() switch
    {
        TypeDefinition type => seesInternals ? !type.IsNestedPrivate : type.IsPublic || type.IsNestedPublic,
        FieldDefinition field => seesInternals ? !field.IsPrivate : field.IsPublic,
        MethodDefinition method => method.HasThis == ((MethodReference)reference).HasThis
            && (!method.IsConstructor || method.DeclaringType == reference.DeclaringType.Resolve())
            && (seesInternals ? !method.IsPrivate : method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly),
        _ => false,
    };
}
