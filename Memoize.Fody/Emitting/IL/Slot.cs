namespace Memoize.Fody.Emitting.IL;

/// <summary>A parameter, local or field, whichever way it is reached.</summary>
internal sealed record Slot(Action LoadValue, Action LoadAddress)
{
    public void Load(bool byReference) => (byReference ? LoadAddress : LoadValue)();
}
