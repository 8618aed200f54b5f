using System.Runtime.CompilerServices;
using AssemblyToProcess;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class StructAndExtensionTests
{
    [Fact]
    public async Task A_structs_value_joins_the_key()
    {
        MissThenHit(25, () => new Vector(3, 4).SquaredLength);
        MissThenHit(25, () => new Vector(4, 3).SquaredLength);
        Assert.True(Memo.Invalidate(() => new Vector(4, 3).SquaredLength));
        Assert.Equal(11, await new Vector(1, 2).DotAsync(new Vector(3, 4)));
        Assert.Equal(2 * sizeof(int), Unsafe.SizeOf<Vector>());
    }

    [Fact]
    public void A_readonly_member_of_a_mutable_struct_sees_changes()
    {
        var cell = new Cell<int> { Content = 1 };
        MissThenHit("=1", () => cell.Show("="));
        cell.Content = 2;
        MissThenHit("=2", () => cell.Show("="));
    }

    [Fact]
    public void Operators_are_cached()
    {
        MissThenHit(new Vector(4, 6), () => new Vector(1, 2) + new Vector(3, 4));
        MissThenHit<string>("(1, 2)", () => new Vector(1, 2));
    }

    [Fact]
    public void Extension_members_are_cached()
    {
        MissThenHit("A", "a".Shout);
        MissThenHit("aa", () => "a".Repeat(2));
        MissThenHit(3, () => "abc".Size);
        Assert.Same(string.Marker, string.Marker);
    }

    [Fact]
    public void An_unmarked_extension_property_of_the_same_name_is_not_cached()
    {
        var version = new Version(2, 0);
        RunsBodies(2, 4, () => version.Size + version.Size);
    }

    [Fact]
    public void An_extension_setter_drops_its_receivers_entry()
    {
        int[] changed = [1];
        int[] other = [1];
        MissThenHit(1, () => changed.Head);
        MissThenHit(1, () => other.Head);

        changed.Head = 2;

        Miss(2, () => changed.Head);
        Hit(1, () => other.Head);
    }
}
