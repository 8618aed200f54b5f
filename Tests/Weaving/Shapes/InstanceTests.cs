using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Serialization;
using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class InstanceTests
{
    [Fact]
    public void Each_instance_has_its_own_entries()
    {
        var (first, second) = (new Account(1), new Account(2));

        MissThenHit(2, first.Doubled);
        MissThenHit(4, second.Doubled);
        Memo.Clear(first);
        Miss(2, first.Doubled);
        Hit(4, second.Doubled);
    }

    [Fact]
    public void An_instance_is_collected_although_its_entry_refers_to_it()
    {
        var account = UseAndDrop();
        GC.Collect();
        Assert.False(account.IsAlive);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference UseAndDrop() => new(new Account(1).Self());
    }

    [Fact]
    public void IgnoreThis_shares_the_entries() => Assert.Same(new Account(1).Shared(1), new Account(2).Shared(1));

    [Fact]
    public void A_clone_starts_empty()
    {
        var original = new Account(1);
        original.Doubled();
        var clone = original.Clone();
        clone.Balance = 5;

        MissThenHit(10, clone.Doubled);
        Hit(2, original.Doubled);
    }

    [Fact]
    public void Records_compare_and_copy_as_before()
    {
        var rectangle = new Rectangle(2, 3);
        MissThenHit(6, () => rectangle.Area);

        Assert.Equal(new Rectangle(2, 3), rectangle);
        Assert.Equal(new Rectangle(2, 3).GetHashCode(), rectangle.GetHashCode());
        Miss(8, () => (rectangle with { Height = 4 }).Area);
    }

    [Fact]
    public void A_serializable_class_is_written_as_before()
    {
        var (used, fresh) = (new Account(1), new Account(1));
        used.Doubled();

        Assert.Equal(Serialize(fresh), Serialize(used));
        Assert.DoesNotContain("Memoize", Serialize(used), StringComparison.Ordinal);

        static string Serialize(Account account)
        {
            using var stream = new MemoryStream();
            new DataContractSerializer(typeof(Account)).WriteObject(stream, account);
            return System.Text.Encoding.UTF8.GetString(stream.ToArray());
        }
    }

    [Fact]
    public void A_class_gets_one_field_for_all_its_members() =>
        Assert.Single(typeof(Account).GetFields(BindingFlags.Instance | BindingFlags.NonPublic));

    [Fact]
    public void An_explicit_layout_is_left_alone()
    {
        MissThenHit(2, new ExplicitLayout { Value = 1 }.Doubled);
        MissThenHit(4, new ExplicitLayout { Value = 2 }.Doubled);
        Assert.Equal(sizeof(int), Marshal.SizeOf<ExplicitLayout>());
    }

    [Fact]
    public void An_override_and_its_base_have_a_cache_each()
    {
        var dog = new Dog();

        RunsBodies(2, "dog, animal with 4 legs", () => dog.Describe(4));
        Hit("dog, animal with 4 legs", () => ((Animal)dog).Describe(4));
        Hit("animal with 4 legs", () => dog.DescribeAsAnimal(4));
    }

    [Fact]
    public void An_unmarked_override_is_not_cached()
    {
        var cat = new Cat();
        RunsBodies(2, "catcat", () => cat.Describe(4) + cat.Describe(4));
    }

    [Fact]
    public void An_explicit_implementation_is_cached()
    {
        IAnimal animal = new Animal();

        MissThenHit("!!", () => animal.Sound(2));
        Assert.Equal("Animal.Sound", Memo.For(animal.Sound).Name);
    }
}
