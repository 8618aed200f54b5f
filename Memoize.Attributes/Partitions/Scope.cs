using Memoize.Storage;

namespace Memoize.Partitions;

/// <summary>The owner of <see cref="MemoLifetime.Scope"/> entries.</summary>
/// <remarks>
/// Each async flow has its own list of the scopes that it is inside, and only the flow that disposes a scope leaves it.
/// The others keep the ended scope, which is how work that outlives one is told from work that never had one.
/// </remarks>
internal sealed class Scope : IDisposable, IBinder
{
    private static readonly AsyncLocal<Link?> Innermost = new();

    private Partition? _partition = new(AmbientMode.Isolation);

    public Scope(object? author)
    {
        Author = author;

        // One ended scope says as much as two, so a flow whose scopes end elsewhere does not pile them up.
        var outer = Innermost.Value;
        Innermost.Value =
            new Link(this, outer is { Scope.Partition: null, Outer.Scope.Partition: null } ? outer.Outer : outer);
    }

    /// <summary>The innermost scope of this flow. Another flow may have ended it.</summary>
    public static Scope? Current => Innermost.Value?.Scope;

    /// <summary>Stands for the memoized body that began it, if one did.</summary>
    public object? Author { get; }

    /// <summary>Null once the scope has ended.</summary>
    public Partition? Partition => Volatile.Read(ref _partition);

    Bindings IBinder.Kind => Bindings.Scope;

    bool IBinder.IsCurrent => Current == this;

    public void Dispose()
    {
        Interlocked.Exchange(ref _partition, null)?.End();
        Innermost.Value = WithoutThis(Innermost.Value);
    }

    private Link? WithoutThis(Link? link) =>
        link is null ? null : link.Scope == this ? link.Outer : new Link(link.Scope, WithoutThis(link.Outer));

    private sealed class Link(Scope scope, Link? outer)
    {
        public Scope Scope => scope;

        public Link? Outer => outer;
    }
}
