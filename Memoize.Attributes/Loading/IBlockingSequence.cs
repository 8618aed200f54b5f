namespace Memoize.Loading;

/// <summary>A shared sequence whose steps block an enumerator, which only the body's own token can set free.</summary>
internal interface IBlockingSequence
{
    /// <summary>The source of the token that the body was given.</summary>
    CancellationTokenSource? BodyCancellation { get; set; }
}
