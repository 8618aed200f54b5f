using System.Reflection;
using System.Runtime.Loader;
using Memoize.CompilerServices;

namespace Tests.Keys;

/// <summary>What the first key of a process loads, seen in a copy of the library.</summary>
public class FirstKeyTests
{
    private const string Compiler = "System.Linq.Expressions";

    [Fact]
    public void Arrays_lists_sets_and_dictionaries_do_not_load_the_expression_compiler()
    {
        var library = new WatchedLibrary();
        library.MakeKey(new string[1]);
        library.MakeKey(new int[1, 1]);
        library.MakeKey(new List<(int, long)> { (1, 2) });
        library.MakeKey(new HashSet<string> { "a" });
        library.MakeKey(new Dictionary<string, List<int>> { ["a"] = [1] });
        Assert.DoesNotContain(Compiler, library.Loaded);

        library.MakeKey(new Plain<int>(1, 2));
        Assert.Contains(Compiler, library.Loaded);
    }

    private sealed class WatchedLibrary : AssemblyLoadContext
    {
        public List<string?> Loaded { get; } = [];

        public void MakeKey(object argument) => Activator.CreateInstance(
            (Assemblies.FirstOrDefault() ?? LoadFromAssemblyPath(typeof(Memo).Assembly.Location))
                .GetType(typeof(AnyKey<>).FullName!)!.MakeGenericType(argument.GetType()),
            [argument]);

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            Loaded.Add(assemblyName.Name);
            return null;
        }
    }
}
