namespace Tests.Keys;

public class ObjectKeyTests
{
    [Fact]
    public void A_type_with_its_own_equals_uses_it()
    {
        Key.Same(new Entity(1, "old"), new Entity(1, "new"));
        Key.Different(new Entity(1), new Entity(2));
        Key.Same(new { Id = 1 }, new { Id = 1 });
        Key.Same(new Unordered { 1, 2 }, new Unordered { 2, 1 });
    }

    [Fact]
    public void Equal_hash_codes_are_not_enough()
    {
        Key.Same(new Colliding(1), new Colliding(1));
        Key.Different(new Colliding(1), new Colliding(2));
    }

    [Fact]
    public void Implementing_only_IEquatable_counts_as_an_equals()
    {
        Key.Same(new Parity(1), new Parity(3));
        Key.Different(new Parity(1), new Parity(2));
    }

    [Fact]
    public void A_class_without_an_equals_is_compared_by_reference()
    {
        var one = new Animal();
        Key.Same(one, one);
        Key.Different(one, new Animal());
    }

    [Fact]
    public void A_derived_class_differs_even_where_equals_cannot_tell()
    {
        Key.Same<Lenient>(new Derived(), new Derived());
        Key.Different(new Lenient(), new Derived());
    }

    [Fact]
    public void A_stored_key_that_is_changed_keeps_its_hash_and_matches_nothing_new()
    {
        var entity = new Entity(1);
        var kept = Key.Kept(entity);
        var inList = Key.Kept(new[] { entity });
        var hash = kept.Hash(0);

        entity.Id = 2;

        Assert.Equal(hash, kept.Hash(0));
        Assert.False(Key.Finds(entity, kept));
        Assert.False(Key.Finds([entity], inList));
    }

    private sealed class Animal;

    private class Lenient
    {
        public override bool Equals(object? obj) => obj is Lenient;

        public override int GetHashCode() => 0;
    }

    private sealed class Derived : Lenient;

    private sealed class Unordered : List<int>
    {
        public override bool Equals(object? obj) => obj is Unordered other && this.Order().SequenceEqual(other.Order());

        public override int GetHashCode() => Count;
    }

#pragma warning disable CA1067 // The missing Equals(object) is what is tested.
    private readonly struct Parity(int value) : IEquatable<Parity>
#pragma warning restore CA1067
    {
        public bool Equals(Parity other) => GetHashCode() == other.GetHashCode();

        public override int GetHashCode() => value % 2;
    }
}
