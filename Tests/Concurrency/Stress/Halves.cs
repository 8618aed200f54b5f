namespace Tests.Concurrency;

/// <summary>A <see cref="Reading"/> in two words, the second of which checks the first.</summary>
internal readonly struct Halves(long packed)
{
    public readonly long Packed = packed;
    private readonly long _inverse = ~packed;

    public Reading Unpack() => _inverse == ~Packed ? Reading.Unpack(Packed) : default;
}
