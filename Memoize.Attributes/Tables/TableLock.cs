using System.Runtime.CompilerServices;

namespace Memoize.Tables;

/// <summary>
/// A four-byte lock for short sections that run no user code. It is not re-entrant, and unlike a monitor it never pumps
/// messages, so nothing can re-enter a table while it waits.
/// </summary>
internal struct TableLock
{
    private int _taken;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        if (Interlocked.CompareExchange(ref _taken, 1, 0) != 0)
        {
            EnterContended();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit() => Volatile.Write(ref _taken, 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EnterContended()
    {
        var spinner = default(SpinWait);
        var interrupted = false;
        do
        {
            try
            {
                spinner.SpinOnce();
            }
            catch (ThreadInterruptedException)
            {
                // Giving up here could strand a claim, so the interrupt is left for the thread's next wait.
                interrupted = true;
            }
        }
        while (Volatile.Read(ref _taken) != 0 || Interlocked.CompareExchange(ref _taken, 1, 0) != 0);

        if (interrupted)
        {
            Thread.CurrentThread.Interrupt();
        }
    }
}
