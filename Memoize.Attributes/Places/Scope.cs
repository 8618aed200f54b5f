namespace Memoize.Places;

/// <summary>The owner of <see cref="MemoLifetime.Scope"/> entries.</summary>
internal sealed class Scope : IDisposable
{
    private static readonly AsyncLocal<Scope?> Innermost = new();

    private readonly Scope? outer = Innermost.Value;
    private Place? place = new(Region.CurrentWorld);

    public Scope() => Innermost.Value = this;

    /// <summary>The scope that this flow began in. It may have ended since.</summary>
    public static Scope? Current => Innermost.Value;

    /// <summary>Null once the scope has ended.</summary>
    public Place? Place => Volatile.Read(ref place);

    public void Dispose()
    {
        Interlocked.Exchange(ref place, null)?.End();
        if (Innermost.Value == this)
        {
            var next = outer;
            while (next is { Place: null })
            {
                next = next.outer;
            }

            Innermost.Value = next;
        }
    }
}
