internal static class Marked
{
    [Memoize.Memoize]
    public static int Year() => DateTime.UtcNow.Year;
}
