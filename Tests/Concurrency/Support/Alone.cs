namespace Tests.Concurrency;

/// <summary>
/// Tests that need the process to themselves. An isolation that is open anywhere turns the inlined hit path off, and
/// other tests' garbage collections would scan a deep stack again and again.
/// </summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
