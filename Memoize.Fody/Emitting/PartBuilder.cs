using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning.Keys;
using static Memoize.Fody.Emitting.KeyCode;

namespace Memoize.Fody.Emitting;

/// <summary>
/// Writes the code that builds the key of one value. A flag comes before the members that it guards, because storage
/// keeps keys together that differ in their last number.
/// </summary>
internal sealed class PartBuilder(KnownTypes known)
{
    /// <summary>The key of the value that <paramref name="load"/> puts on the stack.</summary>
    public KeyCode<T> From<T>(KeyPart part, Action<ILWriter, T> load)
    {
        var type = part.Type;
        return part switch
        {
            BitsPart => Construct(known.Service("BitsKey", type), 1, load),
            StringPart => Construct(known.Service("StringKey"), 1, load),
            TextPart text => Construct(
                known.Service("TextKey"), 2, load + ((il, _) => il.Emit(OpCodes.Ldc_I4, (int)text.Comparison))),
            ComparerPart custom => Construct(
                known.Service("ComparerKey", custom.Compared, custom.Comparer),
                1,
                TypeMatcher.Same(custom.Compared, type) ? load : load + ((il, _) => il.Box(type))),
            WeakPart => Construct(known.Service("WeakKey"), 1, load + ((il, _) => il.Box(type))),
            SpanPart => new(known.Service("SpanKey"), load + ((il, _) => il.Call(SpanKeyOf(type)))),
            EqualsPart => Construct(known.Service("EqualsKey", type), 1, load),
            ObjectPart => Construct(known.Service("ObjectKey"), 1, load),
            NullablePart nullable => Stored(type, load, OfNullable(nullable)),
            MembersPart whole => Stored(type, load, OfMembers(whole)),
            RecordClassPart record => Stored(type, load, record.IsSealed ? OfSealed(record) : OfUnsealed(record)),
            WrappedPart wrapped => Wrap(Construct(known.Service(wrapped.Wrapper, type), 1, load)),
            AnyPart { IsReadInPlace: true, Type: ArrayType array } =>
                Construct(known.Service("ArrayKey", array.ElementType), 1, load),
            _ => Construct(known.Service("AnyKey", type), 1, load),
        };
    }

    private KeyCode<T> Wrap<T>(KeyCode<T> wrapper) => Construct(known.Service("AnyKey", wrapper.Type), 1, wrapper.Load);

    private MethodUse SpanKeyOf(TypeReference span) => known
        .Method(
            known.Service("SpanKey"), "Of", method => method.Parameters[0].ParameterType.OpenName() == span.OpenName())
        .Of(span.Arguments()[0]);

    // (value.HasValue, key of value.GetValueOrDefault()), but no user code is run on a missing value.
    private KeyCode<Slot> OfNullable(NullablePart nullable)
    {
        var hasValue = Call("get_HasValue");
        var key = Join<Slot>(
            [From(new BitsPart(known.Boolean), hasValue), From(nullable.Value, Call("GetValueOrDefault"))]);
        return nullable.IsCopy ? key : Either([hasValue], key, Blank<Slot>(key.Type));

        Action<ILWriter, Slot> Call(string name) => (il, value) =>
        {
            value.LoadAddress();
            il.Call(known.Method(nullable.Type, name, method => !method.HasParameters));
        };
    }

    // (key of value.A, key of value.B, ...)
    private KeyCode<Slot> OfMembers(MembersPart whole) =>
        Join<Slot>([.. whole.Members.Select(each => From<Slot>(each.Part, (il, value) =>
        {
            var (isStruct, getter) = (whole.Type.IsValueType, each.Member.Getter);
            value.Load(byReference: isStruct && getter is not null);
            il.Emit(
                getter is null ? OpCodes.Ldfld : isStruct ? OpCodes.Call : OpCodes.Callvirt,
                getter ?? (object)each.Member.Field);
        }))]);

    // value != null ? (true, members) : default
    private KeyCode<Slot> OfSealed(RecordClassPart record)
    {
        var isPresent = From<Slot>(new BitsPart(known.Boolean), (il, _) => il.Emit(OpCodes.Ldc_I4_1));
        var key = Join<Slot>([isPresent, OfMembers(record.Value)]);
        return Either([(_, value) => value.LoadValue()], key, Blank<Slot>(key.Type));
    }

    // value != null && value.GetType() == typeof(R) ? (default, members) : (ObjectKey.OfVariable(value), default)
    private KeyCode<Slot> OfUnsealed(RecordClassPart record)
    {
        var (other, members) = (known.Service("ObjectKey"), OfMembers(record.Value));
        Action<ILWriter, Slot> load = (_, value) => value.LoadValue();
        return Either(
            [load, load + ((il, _) => HasExactType(il, record.Type))],
            Join<Slot>([Blank<Slot>(other), members]),
            Join<Slot>(
            [
                new(other, load + ((il, _) => il.Call(known.Method(other, "OfVariable")))),
                Blank<Slot>(members.Type),
            ]));
    }

    private void HasExactType(ILWriter il, TypeReference type)
    {
        var typeOfType = known.Framework("System.Type");
        il.Emit(OpCodes.Callvirt, known.Method(known.Object, "GetType"));
        il.Emit(OpCodes.Ldtoken, type);
        il.Call(known.Method(typeOfType, "GetTypeFromHandle"));
        il.Call(known.Method(typeOfType, "op_Equality"));
    }

    public KeyCode<T> Join<T>(List<KeyCode<T>> pieces)
    {
        if (pieces.Count < 2)
        {
            var none = known.Service("NoKey");
            return pieces.FirstOrDefault() ?? new(none, (il, _) => il.Default(none).LoadValue());
        }

        var half = pieces.Count / 2;
        var (first, second) = (Join(pieces.GetRange(0, half)), Join(pieces.GetRange(half, pieces.Count - half)));
        return Construct(known.Service("KeyPair", first.Type, second.Type), 2, first.Load + second.Load);
    }

    private KeyCode<T> Construct<T>(TypeReference key, int parameters, Action<ILWriter, T> load) =>
        new(key, load + ((il, _) => il.Emit(OpCodes.Newobj, known.Constructor(key, parameters))));
}
