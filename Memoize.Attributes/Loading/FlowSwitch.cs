using System.Runtime.CompilerServices;

namespace Memoize.Loading;

/// <summary>Makes a context the current one of the async flow while its body is on the stack.</summary>
/// <remarks>
/// Setting an <c>AsyncLocal</c> allocates an execution context. Going back to one that was made earlier does not.
/// </remarks>
internal struct FlowSwitch
{
    /// <summary>The caller's flow, and the same with the context in it.</summary>
    public ExecutionContext? Outer, Inner;

    private LoadContext? _outerContext;

    /// <summary>This thread's flow, or null where it cannot be gone back to.</summary>
    public static ExecutionContext? Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
        get => ExecutionContext.Capture();
#else
        get => null;
#endif
    }

    /// <summary>If it has been entered before, the current flow must be <see cref="Outer"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(LoadContext context)
    {
        if (!TryRestore(Inner))
        {
            EnterFirst(context);
        }
    }

    /// <summary>What else the body changed in the flow stays, as it would unwoven.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Leave()
    {
        if (Current != Inner || !TryRestore(Outer))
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
        Outer = Current;
        LoadContext.Current = context;
        Inner = Current;
    }
}
