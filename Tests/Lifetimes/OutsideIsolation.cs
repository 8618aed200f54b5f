using Tests.Discovery;

namespace Tests.Lifetimes;

/// <summary>The collection of tests that need a process in which no isolation is open.</summary>
[CollectionDefinition(nameof(OutsideIsolation), DisableParallelization = true)]
public sealed class OutsideIsolation
{
    // The same tests once more, on the process's own caches.
    [Collection(nameof(OutsideIsolation))]
    public sealed class Isolations : IsolationTests
    {
        public Isolations() => Memo.ClearAll();
    }

    [Collection(nameof(OutsideIsolation))]
    public sealed class Disabling : DisableTests
    {
        public Disabling() => Memo.ClearAll();
    }

    [Collection(nameof(OutsideIsolation))]
    public sealed class Releasing : ReleaseTests
    {
        public Releasing() => Memo.ClearAll();
    }

    [Collection(nameof(OutsideIsolation))]
    public sealed class Calls : CallLifetimeTests;

    [Collection(nameof(OutsideIsolation))]
    public sealed class SelfContainedCalls : SelfContainedCallTests;

    [Collection(nameof(OutsideIsolation))]
    public sealed class OpenCalls : OpenCallTests;

    [Collection(nameof(OutsideIsolation))]
    public sealed class Scopes : ScopeTests;

    [Collection(nameof(OutsideIsolation))]
    public sealed class Transactions : TransactionTests;

    [Collection(nameof(OutsideIsolation))]
    public sealed class Stores : StoreTests;

    [Collection(nameof(OutsideIsolation))]
    public sealed class Hits : HitAllocationTests;

    [Collection(nameof(OutsideIsolation))]
    public sealed class Dispatching : DispatchTests;

    [Collection(nameof(OutsideIsolation))]
    public sealed class Naming : NamingTests
    {
        public Naming() => Memo.ClearAll();
    }

    [Collection(nameof(OutsideIsolation))]
    public sealed class Clearing : ClearTests
    {
        public Clearing() => Memo.ClearAll();
    }
}
