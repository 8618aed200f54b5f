namespace Memoize.Fody.Planning.Unchanged;

/// <summary>
/// Where an object may come from, as one method sees it. A <see cref="Fresh"/> one was made since the method was
/// called, so it is no part of any argument that was keyed before.
/// </summary>
/// <param name="Parameters">A bit for each parameter that it may be. The receiver counts as the first.</param>
/// <param name="Owners">A bit for each parameter that it is no older than.</param>
/// <param name="IsOld">Whether it may be any object at all.</param>
internal readonly record struct Origin(uint Parameters, uint Owners, bool IsOld)
{
    private const int Bits = 32;

    public static Origin Fresh => default;

    public static Origin Old => new(0, 0, true);

    public bool IsFresh => this == Fresh;

    /// <summary>The origin of an object that is no older than this one.</summary>
    public Origin Owned => new(0, Parameters | Owners, IsOld);

    public static Origin operator |(Origin a, Origin b) =>
        new(a.Parameters | b.Parameters, a.Owners | b.Owners, a.IsOld || b.IsOld);

    public static Origin Parameter(int index) => index < Bits ? new(1u << index, 0, false) : Old;

    public bool MayBe(int parameter) => (Parameters & Parameter(parameter).Parameters) != 0;

    /// <summary>The same origin, as the caller that passed these arguments sees it.</summary>
    public Origin For(IReadOnlyList<Value> arguments)
    {
        var result = new Origin(0, 0, IsOld);
        for (var index = 0; index < arguments.Count; index++)
        {
            result |= MayBe(index) ? arguments[index].Origin : Fresh;
            result |= (Owners & Parameter(index).Parameters) != 0 ? arguments[index].Origin.Owned : Fresh;
        }

        return result;
    }
}
