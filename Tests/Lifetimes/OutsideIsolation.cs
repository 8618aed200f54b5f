namespace Tests.Lifetimes;

/// <summary>The collection of tests that need a process in which no isolation is open.</summary>
[CollectionDefinition(nameof(OutsideIsolation), DisableParallelization = true)]
public sealed class OutsideIsolation;
