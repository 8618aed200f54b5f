namespace Tests.Differential;

/// <summary>Judges the calls of a woven case by those of the same case unwoven.</summary>
internal static class Comparison
{
    /// <summary>The first thing that is wrong, or null.</summary>
    public static string? Disagreement(IReadOnlyList<LoggedCall> plain, IReadOnlyList<LoggedCall> woven)
    {
        if (plain.Count == 0 || plain.Count != woven.Count)
        {
            return $"{plain.Count} calls were made unwoven, and {woven.Count} woven";
        }

        return plain.Zip(woven, Judge).Select((fault, index) => fault is null ? null : $"call {index} {fault}")
            .FirstOrDefault(fault => fault is not null);
    }

    private static string? Judge(LoggedCall plain, LoggedCall woven) => woven switch
    {
        _ when !plain.RanBody => "does not run the body even unwoven, so runs are not being counted",
        _ when plain.Outcome != woven.Outcome => $"gives {woven.Outcome}, but unwoven {plain.Outcome}",
        { Threw: true, RanBody: false } => "was served a cached exception",
        { Threw: false, IsRepeat: true, RanBody: true } => "is a repeat, but ran the body",
        _ => null,
    };
}
