using System.Reflection;
using System.Runtime.Loader;
using Tests.Weaving.Harness;
using Tests.Weaving.Shapes;

namespace Tests.Weaving;

/// <summary>Runs every test in <c>Shapes</c> again, on the fixtures as each kind of build produces them.</summary>
public class BuildMatrixTests
{
    [Theory]
    [InlineData(false, Symbols.Portable)]
    [InlineData(false, Symbols.Embedded)]
    [InlineData(false, Symbols.None)]
    [InlineData(true, Symbols.Portable)]
    [InlineData(true, Symbols.Embedded)]
    [InlineData(true, Symbols.None)]
    public async Task Every_shape_works_in_every_kind_of_build(bool optimize, Symbols symbols)
    {
        var context = new FixtureContext(FixtureBuilds.Get(optimize, symbols).Woven);
        var tests = context.LoadFromAssemblyPath(typeof(BuildMatrixTests).Assembly.Location).GetExportedTypes()
            .Where(type => type.Namespace == typeof(RecursionTests).Namespace)
            .SelectMany(type => type.GetMethods())
            .Where(method => method.IsDefined(typeof(FactAttribute)))
            .ToList();

        Assert.NotEmpty(tests);
        await Assert.AllAsync(tests, async test =>
        {
            var rows = test.GetCustomAttributes<InlineDataAttribute>().SelectMany(data => data.GetData(test));
            foreach (var row in rows.DefaultIfEmpty([]))
            {
                var instance = Activator.CreateInstance(test.DeclaringType!);
                var result = test.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, row, null);
                await (result as Task ?? Task.CompletedTask);
            }
        });
    }

    /// <summary>With a library of its own, no other test's isolation keeps the calls off the fastest path.</summary>
    private sealed class FixtureContext(AssemblyImage fixtures) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) => assemblyName.Name switch
        {
            nameof(AssemblyToProcess) => fixtures.Load(this),
            "Memoize.Attributes" => LoadFromAssemblyPath(typeof(Memo).Assembly.Location),
            _ => null,
        };
    }
}
