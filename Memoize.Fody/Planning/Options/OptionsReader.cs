using Memoize.CompilerServices;

namespace Memoize.Fody.Planning.Options;

/// <summary>Reads and checks each option of a <c>[Memoize]</c> by itself.</summary>
internal static class OptionsReader
{
    // In the order of MemoLifetime.
    private static readonly MethodTraits[] Lifetimes =
        [MethodTraits.None, MethodTraits.CallLifetime, MethodTraits.ScopeLifetime, MethodTraits.TransactionLifetime];

    public static MemoOptions Read(CustomAttribute attribute, WeaverSettings settings, List<Error> errors) =>
        attribute.Properties.Where(option => option.Argument.Value is not null).Aggregate(
            new MemoOptions { MaxSize = settings.DefaultMaxSize },
            (options, option) => With(options, option.Name, option.Argument.Value, errors));

    private static MemoOptions With(MemoOptions options, string name, object value, List<Error> errors)
    {
        return name switch
        {
            nameof(options.MaxSize) => options with { MaxSize = Count() },
            nameof(options.ExpireAfter) => options with { ExpireAfter = Ticks(least: 1) },
            nameof(options.ExpireAfterIdle) => options with { ExpireAfterIdle = Ticks(least: 1) },
            nameof(options.ExpireAfterUses) => options with { ExpireAfterUses = Count() },
            nameof(options.RefreshAfter) => options with { RefreshAfter = Ticks(least: 1) },
            nameof(options.MaxWait) => options with { MaxWait = Ticks(least: 0) },
            nameof(options.Lifetime) => options with { Lifetime = Lifetime() },
            nameof(options.IgnoreThis) => options with { IgnoreThis = (bool)value },
            nameof(options.IgnoreIsolation) => options with { IgnoreIsolation = (bool)value },
            nameof(options.VaryByCulture) => options with { VaryByCulture = (bool)value },
            nameof(options.GrowStack) => options with { GrowStack = (bool)value },
            nameof(options.Distributed) => options with { Distributed = (bool)value },
            nameof(options.Key) => options with { Key = (string)value },
            nameof(options.Copy) => options with { Copy = (string)value },
            nameof(options.Store) => options with { Store = (string)value },
            _ => Refuse(SetupErrors.VersionMismatch($"the option {name}"), options),
        };

        int? Count() => (int)value > 0
            ? (int)value
            : Refuse<int?>(OptionErrors.OutOfRange(name, (int)value, "1 or more"), null);

        long? Ticks(long least) => Duration.Parse((string)value) is { } ticks && ticks >= least
            ? ticks
            : Refuse<long?>(OptionErrors.BadDuration(name, (string)value), null);

        MethodTraits Lifetime() => (uint)(int)value < Lifetimes.Length
            ? Lifetimes[(int)value]
            : Refuse(OptionErrors.OutOfRange(name, (int)value, "a member of MemoLifetime"), MethodTraits.None);

        T Refuse<T>(Error error, T fallback)
        {
            errors.Add(error);
            return fallback;
        }
    }
}
