using Tests.Differential.Generator;

namespace Tests.Differential.Arguments;

/// <summary>
/// A generated type of argument. In the patterns <c>@</c> is a name of its own, <c>#</c> the type inside it, <c>$</c>
/// a value of that, and <c>Read(...)</c> what a method can tell of such a value.
/// </summary>
/// <param name="Name">The type.</param>
/// <param name="Make">A value, made from the <c>Source s</c>.</param>
/// <param name="Read">All that a method could tell of the value <c>x</c>, as a string.</param>
/// <param name="Declaration">What it needs declared.</param>
internal sealed record ArgumentType(string Name, string Make, string Read, string Declaration = "")
{
    /// <summary>Whether its source can change it later.</summary>
    public bool Changes { get; init; }

    /// <summary>Whether the manual says that a change inside it goes unseen.</summary>
    public bool HidesChanges { get; init; }

    /// <summary>Whether an equal, new value may miss.</summary>
    public bool MayMiss { get; init; }

    /// <summary>Whether a lazy result may read the caller's own value.</summary>
    public bool IsNotCopied { get; init; }

    public static ArgumentType Pick(Dice dice, int depth)
    {
        if (depth == 0)
        {
            return dice.Pick(ArgumentTypes.Leaves).Around(new("int", "0", "\"\""), depth);
        }

        var inner = Pick(dice, depth - 1);
        return dice.Pick([.. ArgumentTypes.Holders.Where(holder => !holder.HidesChanges || !inner.Changes)])
            .Around(inner, depth);
    }

    private ArgumentType Around(ArgumentType inner, int depth)
    {
        string Fill(string pattern) => pattern.Replace("@", $"Own{depth}").Replace("Read(", $"Read{depth - 1}(")
            .Replace("#", inner.Name).Replace("$", $"Make{depth - 1}(s)");

        var name = Fill(Name);
        var declarations = $"""
            {inner.Declaration}
            {Fill(Declaration)}
            static {name} Make{depth}(Source s) => {Fill(Make)};
            static string Read{depth}({name} x) => {Fill(Read)};
            """;
        return new(name, $"Make{depth}", $"Read{depth}", declarations)
        {
            Changes = Changes || inner.Changes,
            MayMiss = MayMiss || inner.MayMiss,
            IsNotCopied = IsNotCopied || inner.IsNotCopied,
        };
    }
}
