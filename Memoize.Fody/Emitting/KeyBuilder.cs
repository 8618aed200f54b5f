using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning.Keys;

namespace Memoize.Fody.Emitting;

/// <summary>Writes the code that builds a key: its parts, nested in pairs as a balanced tree.</summary>
internal sealed class KeyBuilder
{
    private readonly KnownTypes _known;
    private readonly Piece<Arguments> _root;

    public KeyBuilder(KnownTypes known, KeyPlan plan, IEnumerable<ClosureField> outerClosures)
    {
        _known = known;
        var version = new AnyPart(known.Service("MemoClosure"));
        _root = Join([.. Pieces(plan), .. outerClosures.Select(outer => From<Arguments>(version, outer.Load))]);
        IsCopy = plan is { Selector: null, VariesByCulture: false, This: null or { IsCopy: true } }
            && plan.Parts.All(part => part.IsCopy) && !outerClosures.Any();
    }

    /// <summary>Whether the key only copies arguments, so that making it again is cheaper than passing it on.</summary>
    public bool IsCopy { get; }

    public TypeReference Type => _root.Type;

    public void Load(ILWriter il, Arguments arguments) => _root.Load(il, arguments);

    private IEnumerable<Piece<Arguments>> Pieces(KeyPlan plan)
    {
        if (plan.This is not null)
        {
            yield return From<Arguments>(plan.This, (_, arguments) => arguments.This.LoadValue());
        }

        foreach (var piece in plan.Selector is { } selector
            ? [From<Arguments>(plan.Parts[0], (il, arguments) => CallSelector(il, arguments, plan, selector))]
            : plan.Parts.Zip(plan.Inputs, (part, input) => From<Arguments>(part, (_, all) => all[input].LoadValue())))
        {
            yield return piece;
        }

        if (plan.VariesByCulture)
        {
            var culture = _known.Service("CultureKey");
            yield return new(culture, (il, _) => il.Call(_known.Method(culture, "Current")));
        }
    }

    public static void CallSelector(ILWriter il, Arguments arguments, KeyPlan plan, MethodUse selector)
    {
        var method = selector.Definition;
        if (method.HasThis)
        {
            arguments.This.LoadValue();
        }

        foreach (var parameter in method.Parameters)
        {
            arguments[plan.Inputs[parameter.Index]].Load(parameter.IsByReference());
        }

        il.Emit(method.HasThis ? OpCodes.Callvirt : OpCodes.Call, selector);
    }

    /// <summary>The key of the value that <paramref name="load"/> puts on the stack.</summary>
    private Piece<T> From<T>(KeyPart part, Action<ILWriter, T> load)
    {
        var type = part.Type;
        return part switch
        {
            BitsPart => Construct(_known.Service("BitsKey", type), 1, load),
            StringPart => Construct(_known.Service("StringKey"), 1, load),
            TextPart text => Construct(
                _known.Service("TextKey"), 2, load + ((il, _) => il.Emit(OpCodes.Ldc_I4, (int)text.Comparison))),
            ComparerPart custom => Construct(
                _known.Service("ComparerKey", custom.Compared, custom.Comparer),
                1,
                TypeMatcher.Same(custom.Compared, type) ? load : load + ((il, _) => il.Box(type))),
            WeakPart => Construct(_known.Service("WeakKey"), 1, load + ((il, _) => il.Box(type))),
            SpanPart => new(_known.Service("SpanKey"), load + ((il, _) => il.Call(SpanKeyOf(type)))),
            NullablePart => Members(
                type,
                load,
                Getter(type, "get_HasValue", _known.Boolean),
                Getter(type, "GetValueOrDefault", type.Arguments()[0])),
            TuplePart tuple => Members(type, load, [.. tuple.Items.Select((item, index) => Item(type, index, item))]),
            _ when type is ArrayType { IsVector: true, ElementType: { IsPrimitive: true } item } =>
                Construct(_known.Service("ArrayKey", item), 1, load),
            _ => Construct(_known.Service("AnyKey", type), 1, load),
        };
    }

    private MethodUse SpanKeyOf(TypeReference span) => _known
        .Method(
            _known.Service("SpanKey"), "Of", method => method.Parameters[0].ParameterType.OpenName() == span.OpenName())
        .Of(span.Arguments()[0]);

    private Piece<Slot> Getter(TypeReference nullable, string name, TypeReference result) =>
        From<Slot>(new BitsPart(result), (il, value) =>
        {
            value.LoadAddress();
            il.Call(_known.Method(nullable, name, method => !method.HasParameters));
        });

    private Piece<Slot> Item(TypeReference tuple, int index, KeyPart item) => From<Slot>(item, (il, value) =>
    {
        value.LoadValue();
        il.Emit(OpCodes.Ldfld, _known.Field(tuple, index == 7 ? "Rest" : "Item" + (char)('1' + index)));
    });

    private Piece<T> Members<T>(TypeReference type, Action<ILWriter, T> load, params List<Piece<Slot>> members)
    {
        var joined = Join(members);
        return new(joined.Type, load + ((il, _) => joined.Load(il, il.Store(type))));
    }

    private Piece<T> Join<T>(List<Piece<T>> pieces)
    {
        if (pieces.Count < 2)
        {
            var none = _known.Service("NoKey");
            return pieces.FirstOrDefault() ?? new(none, (il, _) => il.Default(none).LoadValue());
        }

        var half = pieces.Count / 2;
        var (first, second) = (Join(pieces.GetRange(0, half)), Join(pieces.GetRange(half, pieces.Count - half)));
        return Construct(_known.Service("KeyPair", first.Type, second.Type), 2, first.Load + second.Load);
    }

    private Piece<T> Construct<T>(TypeReference key, int parameters, Action<ILWriter, T> load) =>
        new(key, load + ((il, _) => il.Emit(OpCodes.Newobj, _known.Constructor(key, parameters))));

    /// <summary>A key type, and the code that makes one from a <typeparamref name="TSource"/>.</summary>
    private sealed record Piece<TSource>(TypeReference Type, Action<ILWriter, TSource> Load);
}
