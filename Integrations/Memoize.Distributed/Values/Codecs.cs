using System.Runtime.CompilerServices;

namespace Memoize.Distributed.Values;

/// <summary>Chooses the codec of a declared type.</summary>
internal static class Codecs
{
    private const int MostTypesInShape = 2000;
    private const int LongestTypeName = 20_000;

    private static readonly ConditionalWeakTable<Type, Codec> s_known = [];

    public static Codec For(Type type) => s_known.GetValue(type, Create);

    /// <summary>
    /// A hash of all that decides how the type's values are stored. It sees what the weaver cannot: type arguments,
    /// and the private fields of other assemblies.
    /// </summary>
    public static string ShapeOf(Type root) => Digest.Of(writer =>
    {
        var seen = new HashSet<Type> { root };
        for (var pending = new Queue<Type>(seen); pending.TryDequeue(out var type);)
        {
            var name = TypeNames.Stable(type);
            if (seen.Count > MostTypesInShape || name.Length > LongestTypeName)
            {
                throw new NotShareableException("The result", root, "is made of too many types");
            }

            writer.WriteText(name);
            var parts = Nullable.GetUnderlyingType(type) is { } inner ? [("Value", inner)] : For(type).Parts;
            foreach (var part in parts)
            {
                writer.WriteText($"{part.Name}:{TypeNames.Stable(part.Type)}");
                if (seen.Add(part.Type))
                {
                    pending.Enqueue(part.Type);
                }
            }
        }
    });

    private static Codec Create(Type type) => type switch
    {
        { IsEnum: true } => new EnumCodec(type),
        { IsArray: true } => new ArrayCodec(type),
        _ => LeafCodec.Find(type) ?? CollectionCodecs.Find(type) ?? new FieldsCodec(type),
    };
}
