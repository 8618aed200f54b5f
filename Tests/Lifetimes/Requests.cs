namespace Tests.Lifetimes;

/// <summary>Members whose results tell which request or transaction they were made for.</summary>
internal static class Requests
{
    public static readonly AsyncLocal<string> Requester = new();

    public static T InScope<T>(string user, Func<T> work)
    {
        using var scope = Memo.BeginScope();
        var outer = Requester.Value;
        Requester.Value = user;
        try
        {
            return work();
        }
        finally
        {
            Requester.Value = outer!;
        }
    }

    [Memoize(Lifetime = MemoLifetime.Scope)]
    public static string User() => Requester.Value!;

    [Memoize(Lifetime = MemoLifetime.Transaction)]
    public static string Row() => Requester.Value!;
}
