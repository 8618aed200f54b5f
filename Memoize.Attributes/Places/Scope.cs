namespace Memoize.Places;

/// <summary>The owner of <see cref="MemoLifetime.Scope"/> entries.</summary>
internal sealed class Scope : IDisposable
{
    private static readonly AsyncLocal<Scope?> Innermost = new();

    private readonly Scope? _outer = Innermost.Value;
    private Place? _place = new(Region.CurrentWorld);

    public Scope() => Innermost.Value = this;

    /// <summary>The scope that this flow began in. It may have ended since.</summary>
    public static Scope? Current => Innermost.Value;

    /// <summary>Null once the scope has ended.</summary>
    public Place? Place => Volatile.Read(ref _place);

    public void Dispose()
    {
        Interlocked.Exchange(ref _place, null)?.End();
        if (Innermost.Value == this)
        {
            var next = _outer;
            while (next is { Place: null })
            {
                next = next._outer;
            }

            Innermost.Value = next;
        }
    }
}
