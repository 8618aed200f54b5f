using Memoize.CompilerServices;

namespace Tests.Keys;

public class HashTests
{
    private const int Count = 4096;

    [Fact]
    public void Every_multiplier_spreads_a_dense_range_without_collisions()
    {
        var random = new Random(1);
        foreach (var choices in Enumerable.Range(0, 200).Select(_ => (ulong)random.NextInt64()).Concat([0UL, ~0UL]))
        {
            var multiplier = HashSecrets.Multiplier(choices);
            var buckets = Enumerable.Range(0, Count).Select(i => ((ulong)i * multiplier) >> 50);
            Assert.Equal(1UL, multiplier & 1);
            Assert.Equal(Count, buckets.Distinct().Count());
        }
    }

    [Fact]
    public void Patterned_keys_do_not_collide()
    {
        Spreads(i => new BitsKey<long>(0x100000001 * i));
        Spreads(i => new BitsKey<long>((long)i << 52));
        Spreads(i => new BitsKey<int>(i << 20));
        Spreads(i => new BitsKey<double>(i));
        Spreads(i => new BitsKey<Guid>(new Guid(i, 0, 0, 0, 0, 0, 0, (byte)i, (byte)(i >> 8), 0, 0)));
        Spreads(i => new KeyPair<BitsKey<int>, BitsKey<int>>(new(i), new(i)));
        Spreads(i => new KeyPair<BitsKey<int>, BitsKey<int>>(new(i / 64), new(i % 64)));
        Spreads(i => new StringKey(new string('\0', i)));
        Spreads(i => new StringKey($"{new string('x', 40)}{i}{new string('x', 40)}"));
        Spreads(i => new AnyKey<object>(0x100000001 * i));
        Spreads(i => new AnyKey<(long, int)>((0x100000001 * i, 0)));
        Spreads(i => SpanKey.Of<long>([0x100000001 * i, 0x100000001 * i]));

        // The seed differs from run to run, so the bound is one that chance cannot reach and a fault passes by far.
        static void Spreads<TKey>(Func<int, TKey> key)
            where TKey : struct, IMemoKey<TKey> =>
            Assert.InRange(
                Enumerable.Range(0, Count).Select(i => (uint)key(i).Hash(0)).Distinct().Count(),
                Count / 2,
                Count);
    }

    [Fact]
    public void Every_bit_of_a_buffer_and_its_length_change_the_hash()
    {
        HashSet<ulong> seen = [];
        for (var length = 0; length <= 220; length++)
        {
            Assert.True(seen.Add(ByteHash.Of(new byte[length])));
            for (var bit = 0; bit < length * 8; bit++)
            {
                var bytes = new byte[length];
                bytes[bit / 8] = (byte)(1 << (bit % 8));
                Assert.True(seen.Add(ByteHash.Of(bytes)), $"Bit {bit} of {length} bytes.");
            }
        }
    }
}
