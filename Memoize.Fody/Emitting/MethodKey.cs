using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Planning;
using Memoize.Fody.Planning.Keys;

namespace Memoize.Fody.Emitting;

/// <summary>
/// The whole key of a method. Where a recursion passes arguments on unchanged, it is a pair of their
/// <c>UnchangedKey</c> and the key of all the rest.
/// </summary>
internal sealed class MethodKey
{
    private const int MostUnchanged = 4;

    private readonly KnownTypes _known;
    private readonly IReadOnlyList<ParameterPlan> _unchanged;
    private readonly KeyBuilder _rest;
    private readonly KeyBuilder? _shared;

    public MethodKey(KnownTypes known, MethodPlan plan, IEnumerable<ClosureField> outerClosures)
    {
        _known = known;
        _unchanged = plan.Unchanged;
        if (_unchanged.Count == 0)
        {
            _rest = new(known, plan.Key, outerClosures);
            Type = _rest.Type;
            return;
        }

        _rest = new(known, Only(plan.Key, unchanged: false), outerClosures);
        _shared = new(known, Only(plan.Key, unchanged: true) with { This = null, VariesByCulture = false }, []);
        Type = known.Service("KeyPair", SharedType, _rest.Type);
    }

    public TypeReference Type { get; }

    /// <summary>Whether the key only copies arguments, so that making it again is cheaper than passing it on.</summary>
    public bool IsCopy => _shared is null && _rest.IsCopy;

    private TypeReference SharedType => _known.Service("UnchangedKey");

    /// <summary>Makes the key by reading every argument.</summary>
    public void Load(ILWriter il, Arguments arguments)
    {
        if (_shared is not null)
        {
            _shared.Load(il, arguments);
            BoxShared(il);
        }

        _rest.Load(il, arguments);
        Complete(il);
    }

    // if (!UnchangedArguments.TryReuse(Instance, a, b, null, null, out var shared)) shared = UnchangedKey.Of(...);
    public void LoadOrReuse(ILWriter il, Arguments arguments, Action loadMethod)
    {
        if (_shared is not null)
        {
            var (shared, found) = (il.NewLocal(SharedType), ILWriter.NewLabel());
            LoadReferences(il, arguments, loadMethod);
            il.Emit(OpCodes.Ldloca, shared);
            il.Call(_known.Method(_known.Service("UnchangedArguments"), "TryReuse"));
            il.Emit(OpCodes.Brtrue, found);
            _shared.LoadForCall(il, arguments);
            BoxShared(il);
            il.Emit(OpCodes.Stloc, shared);
            il.Mark(found);
            il.Emit(OpCodes.Ldloc, shared);
        }

        _rest.LoadForCall(il, arguments);
        Complete(il);
    }

    /// <summary>Skips other code that reads the arguments whenever the key is skipped.</summary>
    public KeyCode<Arguments> IfNeeded(KeyCode<Arguments> usual, KeyCode<Arguments> disabled) =>
        _rest.IfNeeded(usual, disabled);

    // UnchangedArguments.Pin(key, Instance, a, b, null, null);
    public void Pin(ILWriter il, Arguments arguments, Action loadKey, Action loadMethod)
    {
        if (_shared is not null)
        {
            loadKey();
            LoadReferences(il, arguments, loadMethod);
            il.Call(_known.Method(_known.Service("UnchangedArguments"), "Pin").Of(_rest.Type));
        }
    }

    private KeyPlan Only(KeyPlan key, bool unchanged) => key with
    {
        Inputs = [.. key.Inputs.Where(input => _unchanged.Contains(input) == unchanged)],
        Parts = [.. key.Parts.Where((_, index) => _unchanged.Contains(key.Inputs[index]) == unchanged)],
    };

    private void BoxShared(ILWriter il) => il.Call(_known.Method(SharedType, "Of").Of(_shared!.Type));

    private void Complete(ILWriter il)
    {
        if (_shared is not null)
        {
            il.Emit(OpCodes.Newobj, _known.Constructor(Type, 2));
        }
    }

    private void LoadReferences(ILWriter il, Arguments arguments, Action loadMethod)
    {
        loadMethod();
        foreach (var parameter in _unchanged)
        {
            arguments[parameter].LoadValue();
            il.Box(parameter.Type);
        }

        for (var index = _unchanged.Count; index < MostUnchanged; index++)
        {
            il.Emit(OpCodes.Ldnull);
        }
    }
}
