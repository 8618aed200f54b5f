namespace Memoize.Runs;

/// <summary>Makes a frame the current one of the async flow while its body is on the stack.</summary>
internal struct FlowEntry
{
    private Frame? _outerFrame;
#if NET
    private ExecutionContext? _outerContext;
    private ExecutionContext? _ownContext;
#endif

    /// <param name="frame">The frame to enter.</param>
    /// <param name="outer">The current frame.</param>
    public void Enter(Frame frame, Frame? outer)
    {
        _outerFrame = outer;
#if NET
        _outerContext = ExecutionContext.Capture();
        Frame.Current = frame;
        _ownContext = ExecutionContext.Capture();
#else
        Frame.Current = frame;
#endif
    }

    /// <summary>Leaves the frame. What else the body changed in the flow stays, as it would unwoven.</summary>
    public void Leave()
    {
        // Work that the body started can keep the frame, and must not keep its caller's context with it.
        var entry = this;
        this = default;
#if NET
        // Setting an AsyncLocal allocates a context; going back to the old one does not.
        if (entry._outerContext is not null && ExecutionContext.Capture() == entry._ownContext)
        {
            ExecutionContext.Restore(entry._outerContext);
            return;
        }
#endif
        Frame.Current = entry._outerFrame;
    }
}
