using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

/// <summary>
/// A four-byte lock for short sections that run no user code. It is not re-entrant, and unlike a monitor it never pumps
/// messages, so nothing can re-enter a cache while it waits. It counts its sections, so that what was read without it
/// can be known to hold still.
/// </summary>
internal struct SpinGate
{
    private const int Taken = 1;
    private const int Unneeded = 2;
    private const int Section = 4;

    // About two microseconds. Trying again at once would take the holder's cache lines from it, section by section.
    private const int StepBack = 50;

    private int _state;

    /// <summary>Whether only one thread can reach what it guards, so that it is never taken.</summary>
    public bool IsUnneeded
    {
        readonly get => (_state & Unneeded) != 0;
        set => _state = value ? Unneeded : 0;
    }

    /// <summary>It changes at the end of every section.</summary>
    public int Version
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Volatile.Read(ref _state) & ~Taken;
    }

    /// <summary>Enters, if no section has ended since the gate had this version.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnter(int version) => (version & Unneeded) != 0
        ? _state == version
        : Interlocked.CompareExchange(ref _state, version | Taken, version) == version;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        if (!TryEnter(Version))
        {
            EnterContended();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit() => Volatile.Write(ref _state, (_state & ~Taken) + Section);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EnterContended()
    {
        var spinner = default(SpinWait);
        var interrupted = false;
        do
        {
            try
            {
                Thread.SpinWait(StepBack);
                spinner.SpinOnce();
            }
            catch (ThreadInterruptedException)
            {
                // Giving up here could strand a claim, so the interrupt is left for the thread's next wait.
                interrupted = true;
            }
        }
        while ((Volatile.Read(ref _state) & Taken) != 0 || !TryEnter(Version));

        if (interrupted)
        {
            Thread.CurrentThread.Interrupt();
        }
    }
}
