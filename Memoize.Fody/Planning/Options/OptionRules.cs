using Memoize.CompilerServices;

namespace Memoize.Fody.Planning.Options;

/// <summary>Refuses options that contradict each other or their member.</summary>
internal static class OptionRules
{
    public static IEnumerable<Error> Check(Signature signature, MemoOptions options)
    {
        (bool Applies, Error Error)[] rules =
        [
            (options.Store is not null && options.Lifetime != MethodTraits.None, OptionErrors.StoreWithLifetime),
            (options.RefreshAfter >= options.ExpireAfter, OptionErrors.RefreshAfterExpiry),
            (options.Lifetime == MethodTraits.CallLifetime && signature.Result.IsSequence,
                OptionErrors.CallLifetimeOnSequence),
            (options.IgnoreThis && signature.Receiver is Receiver.None or Receiver.Closure,
                OptionErrors.NoThisToIgnore),
            (options.GrowStack && signature.Method.IsSynchronized, OptionErrors.GrowStackUnderLock),
            (options.Copy is not null && signature.Result.Outcome is null, OptionErrors.NothingToCopy),
        ];
        return rules.Where(rule => rule.Applies).Select(rule => rule.Error);
    }
}
