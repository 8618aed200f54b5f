using System.Runtime.CompilerServices;
using Memoize.Distributed.Values;
using Memoize.Sharing;

namespace Memoize.Distributed.Keys;

/// <summary>
/// The hashes that name a member, its calls and their entries in every process. Only an entry's name depends on the
/// code, so an invalidation reaches all versions of it.
/// </summary>
internal sealed class MemberNames
{
    private static readonly ConditionalWeakTable<SharedMember, MemberNames> s_known = [];

    private readonly string _fingerprint;
    private readonly Lazy<string> _shape;

    public MemberNames(string identity, Type[] typeArguments, string fingerprint, Type valueType)
    {
        _fingerprint = fingerprint;
        _shape = new(() => Codecs.ShapeOf(valueType));
        Member = Digest.Of(writer =>
        {
            writer.WriteText(identity);
            Array.ForEach(typeArguments, argument => writer.WriteText(TypeNames.Stable(argument)));
        });
    }

    public string Member { get; }

    public static MemberNames Of(SharedMember member) => s_known.GetValue(
        member, static member => new(member.Identity, member.TypeArguments, member.Fingerprint, member.ValueType));

    /// <param name="keyValues">The arguments that make the key.</param>
    /// <param name="isCanonical">Whether all equal arguments give this name.</param>
    public string Call(object?[] keyValues, out bool isCanonical)
    {
        KeyWriter? key = null;
        var name = Digest.Of(writer =>
        {
            writer.WriteText(Member);
            key = new KeyWriter(writer);
            Array.ForEach(keyValues, key.Write);
        });
        isCanonical = key!.IsCanonical;
        return name;
    }

    public string Entry(string call) => Digest.Of(writer =>
    {
        writer.WriteText(call);
        writer.WriteText(_fingerprint);
        writer.WriteText(_shape.Value);
    });
}
