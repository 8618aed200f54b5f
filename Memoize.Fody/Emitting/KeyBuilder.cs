using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning.Keys;

namespace Memoize.Fody.Emitting;

/// <summary>Writes the code that builds a key: its parts, nested in pairs as a balanced tree.</summary>
internal sealed class KeyBuilder
{
    private readonly KnownTypes _known;
    private readonly PartBuilder _parts;
    private readonly KeyCode<Arguments> _root;
    private readonly bool _mayRunCode;

    public KeyBuilder(KnownTypes known, KeyPlan plan, IEnumerable<ClosureField> outerClosures)
    {
        _known = known;
        _parts = new PartBuilder(known);
        var version = new AnyPart(known.Service("MemoClosure"));
        _root = _parts.Join<Arguments>([.. Pieces(plan), .. outerClosures.Select(outer => From(version, outer.Load))]);
        _mayRunCode = plan.Selector is not null || plan.Parts.Append(plan.This).Any(part => part?.MayRunCode == true);
        if (_mayRunCode)
        {
            var enabled = known.Service("EnabledKey");
            var made = new KeyCode<Arguments>(enabled, (il, _) => il.Call(known.Method(enabled, "get_Made")));
            _root = _parts.Join([made, _root]);
        }

        IsCopy = plan is { Selector: null, VariesByCulture: false, This: null or { IsCopy: true } }
            && plan.Parts.All(part => part.IsCopy) && !outerClosures.Any();
    }

    /// <summary>Whether the key only copies arguments, so that making it again is cheaper than passing it on.</summary>
    public bool IsCopy { get; }

    public TypeReference Type => _root.Type;

    public void Load(ILWriter il, Arguments arguments) => _root.Load(il, arguments);

    public void LoadForCall(ILWriter il, Arguments arguments) =>
        IfNeeded(_root, KeyCode.Blank<Arguments>(Type)).Load(il, arguments);

    // EnabledKey.IsNeeded ? usual : disabled
    public KeyCode<Arguments> IfNeeded(KeyCode<Arguments> usual, KeyCode<Arguments> disabled) => _mayRunCode
        ? KeyCode.Either(
            [(il, _) => il.Call(_known.Method(_known.Service("EnabledKey"), "get_IsNeeded"))], usual, disabled)
        : usual;

    private IEnumerable<KeyCode<Arguments>> Pieces(KeyPlan plan)
    {
        if (plan.This is not null)
        {
            yield return From(plan.This, (_, arguments) => arguments.This.LoadValue());
        }

        foreach (var piece in plan.Selector is { } selector
            ? [From(plan.Parts[0], (il, arguments) => CallSelector(il, arguments, plan, selector))]
            : plan.Parts.Zip(plan.Inputs, (part, input) => From(part, (_, all) => all[input].LoadValue())))
        {
            yield return piece;
        }

        if (plan.VariesByCulture)
        {
            var culture = _known.Service("CultureKey");
            yield return new(culture, (il, _) => il.Call(_known.Method(culture, "Current")));
        }
    }

    private KeyCode<Arguments> From(KeyPart part, Action<ILWriter, Arguments> load) => _parts.From(part, load);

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
}
