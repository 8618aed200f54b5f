using Memoize.Testing;
using Xunit.Abstractions;

[assembly: TestFramework("Tests.Lifetimes.SuiteFramework", "Tests")]

namespace Tests.Lifetimes;

/// <summary>
/// What <c>[assembly: IsolateCaches]</c> runs, less the collections with <c>DisableParallelization</c>. xunit runs
/// those after all others and one at a time, so no isolation is open and they reach the inlined hit path and the
/// process's own caches.
/// </summary>
internal sealed class SuiteFramework(IMessageSink diagnostics) : IsolatingFramework(diagnostics)
{
    protected override bool Isolates(ITestCollection collection) =>
        collection.CollectionDefinition?.GetCustomAttributes(typeof(CollectionDefinitionAttribute)).SingleOrDefault()
            ?.GetNamedArgument<bool>(nameof(CollectionDefinitionAttribute.DisableParallelization)) != true;
}
