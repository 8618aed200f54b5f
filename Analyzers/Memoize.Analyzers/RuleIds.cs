namespace Memoize.Analyzers;

/// <summary>The codes of the rules. The code fixes compile this file too.</summary>
internal static class RuleIds
{
    public const string NotWoven = "MEMO100";
    public const string Clock = "MEMO101";
    public const string Randomness = "MEMO102";
    public const string Culture = "MEMO103";
    public const string Environment = "MEMO104";
    public const string File = "MEMO105";
    public const string DisposableResult = "MEMO106";
    public const string NotMemoized = "MEMO107";
    public const string ReassignedCapture = "MEMO108";
    public const string MutableResult = "MEMO110";
    public const string ReferenceKey = "MEMO111";
    public const string ChangingClosure = "MEMO112";
    public const string MutableDataKey = "MEMO113";
    public const string LazyArgument = "MEMO114";
    public const string HeldDisposable = "MEMO115";
}
