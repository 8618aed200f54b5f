using System.Reflection;
using System.Runtime.Loader;
using Memoize.CompilerServices;
using Memoize.Keys;

namespace Tests.Keys;

public class PoolTests
{
    [Fact]
    public void User_code_may_build_keys_while_one_is_built_or_compared()
    {
        var calls = 0;
        var hook = new Hook(Reenter, Reenter);

        Key.Same<object[]>(["a", hook, 1], ["a", new Hook(Reenter, Reenter), 1]);
        Key.Different<object[]>(["a", hook, 1], ["a", hook, 2]);
        Assert.NotEqual(0, calls);

        void Reenter()
        {
            calls++;
            Key.Different<object[]>(["b", new Entity(1)], ["b", new Entity(2)]);
        }
    }

    [Fact]
    public void An_enumeration_that_throws_is_disposed_and_leaves_later_keys_sound()
    {
        var kept = Key.Kept<string[]>(["a"]);
        var disposed = false;
        var failing = new Generated<object>(Items);

        Assert.False(new AnyKey<object[]>(["left over", failing]).IsUsable);

        Assert.True(disposed);
        Assert.True(Key.Finds(["a"], kept));

        IEnumerable<object> Items()
        {
            try
            {
                yield return new Hook(() => throw new FormatException());
            }
            finally
            {
                disposed = true;
            }
        }
    }

    [Fact]
    public void Many_probes_can_be_open_at_once()
    {
        var probes = Enumerable.Range(0, 100).Select(i => new AnyKey<string[]>([$"{i}"])).ToList();
        Assert.All(probes, (probe, i) => Assert.True(Key.Finds(probe, Key.Kept<string[]>([$"{i}"]))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    public void A_released_probe_keeps_nothing_alive(int count)
    {
        var item = Garbage.Track(() =>
        {
            var entity = new Entity(1);
            new AnyKey<Entity[]>([.. Enumerable.Repeat(entity, count)]).Release();
            return entity;
        });

        Assert.True(Garbage.IsCollected(item));
    }

    [Fact]
    public void Arguments_from_a_collectible_assembly_do_not_keep_it_loaded()
    {
        // A rule of its own, because the shared one for object has met other types first.
        var rule = RuleBook.Current.ForVariable<object>();
        var assembly = Garbage.Track(() =>
        {
            var plugin = new AssemblyLoadContext("keys", isCollectible: true);
            var copy = plugin.LoadFromAssemblyPath(typeof(PoolTests).Assembly.Location);
            var probe = copy.GetType(typeof(PoolTests).FullName!)!
                .GetMethod(nameof(ProbeOwnTypes), BindingFlags.NonPublic | BindingFlags.Static)!;
            Assert.Equal(true, probe.Invoke(null, null));
            Key.Write(rule, Activator.CreateInstance(copy.GetType(typeof(Colliding).FullName!)!)!).Release();
            plugin.Unload();
            return copy;
        });

        Assert.True(Garbage.IsCollected(assembly));
        GC.KeepAlive(rule);
    }

    private static bool ProbeOwnTypes()
    {
        object[] arguments =
        [
            new Entity(1), new Colliding[5000], new Plain<Entity>(1, new Entity(1)), new Page(1, 2),
            new Dictionary<Colliding, Entity> { [default] = new(1) }.AsReadOnly(), new HashSet<Colliding> { default },
            new List<(Colliding?, Entity)> { (default(Colliding), new Entity(1)) },
        ];
        var hits = typeof(Entity).IsCollectible;
        foreach (var argument in arguments)
        {
            var probe = new AnyKey<object>(argument);
            hits &= probe.Matches(new AnyKey<object>(argument).Keep());
            probe.Release();
        }

        return hits;
    }
}
