using Memoize.Keys;

namespace Tests.Keys;

public class WeakInternSetTests
{
    private readonly WeakInternSet<Entity> _set = new();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Equal_objects_are_one_object_whatever_their_hashes(bool collide)
    {
        var first = Enumerable.Range(0, 100).Select(id => Intern(id, collide)).ToList();

        Assert.All(first, (entity, id) => Assert.Equal(id, entity.Id));
        Assert.All(first, (entity, id) => Assert.Same(entity, Intern(id, collide)));
    }

    [Fact]
    public void Find_adds_nothing()
    {
        Assert.Null(_set.Find(0, 1, Matches));
        Assert.Same(Intern(1, collide: true), _set.Find(0, 1, Matches));
        Assert.Null(_set.Find(0, 2, Matches));
    }

    [Fact]
    public void Dead_entries_do_not_pile_up()
    {
        var survivor = Intern(-1);
        for (var round = 0; round < 8; round++)
        {
            var last = Garbage.Track(() => Enumerable.Range(round * 100, 100).Select(id => Intern(id)).ToList()[^1]);
            Assert.True(Garbage.IsCollected(last));
        }

        Assert.InRange(_set.Capacity, 1, 256);
        Assert.Same(survivor, Intern(-1));
    }

    [Fact]
    public void An_object_that_another_thread_adds_meanwhile_wins()
    {
        var other = Intern(2, collide: true);
        Entity? winner = null;

        // Both callbacks wait for another thread that uses the set, which would hang if they ran under its lock.
        var result = _set.GetOrAdd(
            0,
            1,
            (entity, id) => OnAnotherThread(() => Intern(2, collide: true)) == other && entity.Id == id,
            id =>
            {
                winner = OnAnotherThread(() => Intern(id, collide: true));
                return new Entity(id);
            });

        Assert.Same(winner, result);
    }

    private static Entity? OnAnotherThread(Func<Entity> work)
    {
        Entity? result = null;
        var thread = new Thread(() => result = work()) { IsBackground = true };
        thread.Start();
        Assert.True(thread.Join(TimeSpan.FromMinutes(1)));
        return result;
    }

    private static bool Matches(Entity entity, int id) => entity.Id == id;

    private Entity Intern(int id, bool collide = false) =>
        _set.GetOrAdd(collide ? 0 : KeyHash.Finish((uint)id), id, Matches, id => new Entity(id));
}
