using System.Runtime.CompilerServices;

namespace Memoize.Loading;

/// <summary>Makes a context the current one of the async flow while its body is on the stack.</summary>
/// <remarks>
/// Setting an <c>AsyncLocal</c> allocates an execution context. Going back to one that was made earlier does not.
/// </remarks>
internal struct FlowSwitch
{
    /// <summary>The caller's flow, and the same with the context in it.</summary>
    private ExecutionContext? _outer, _inner;

    private LoadContext? _outerContext;

    public readonly bool IsCurrent => _inner is not null && _inner == AsyncFlow.Current;

    /// <summary>Whether it was left for the flow that is current now.</summary>
    public readonly bool CanBeEntered => _outer is not null && _outer == AsyncFlow.Current;

    /// <summary>If it has been entered before, <see cref="CanBeEntered"/> must hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(LoadContext context)
    {
        if (!TryRestore(_inner))
        {
            EnterFirst(context);
        }
    }

    /// <summary>What else the body changed in the flow stays, as it would unwoven.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Leave()
    {
        if (AsyncFlow.Current != _inner || !TryRestore(_outer))
        {
            LoadContext.Current = _outerContext;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryRestore(ExecutionContext? flow)
    {
#if NET
        if (flow is not null)
        {
            ExecutionContext.Restore(flow);
            return true;
        }
#endif
        return false;
    }

    private void EnterFirst(LoadContext context)
    {
        _outerContext = LoadContext.Current;
        _outer = AsyncFlow.Current;
        LoadContext.Current = context;
        _inner = AsyncFlow.Current;
    }
}
