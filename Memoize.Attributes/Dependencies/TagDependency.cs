
namespace Memoize.Dependencies;

/// <summary>A tag, from now until its next invalidation. Holding its cell keeps it findable by name.</summary>
internal sealed class TagDependency(WeakNames<TagDependency>.Cell cell) : Dependency
{
    public string Name => cell.Name;
}
