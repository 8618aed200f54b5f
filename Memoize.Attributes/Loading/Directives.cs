using Memoize.Dependencies;

namespace Memoize.Loading;

/// <summary>What a finished body has told <see cref="Memo"/> about its result.</summary>
/// <param name="Dependency">All that the result was built on.</param>
/// <param name="IsUncacheable">Whether it called <c>DoNotCache</c>.</param>
/// <param name="Lifetime">The lifetime from <c>ExpireIn</c> in ticks, or zero.</param>
internal readonly record struct Directives(Dependency? Dependency, bool IsUncacheable, long Lifetime);
