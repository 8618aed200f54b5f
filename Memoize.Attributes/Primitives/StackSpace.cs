using System.Runtime.CompilerServices;

namespace Memoize.Primitives;

internal static class StackSpace
{
#if NET
    public static bool RuntimeSeesRoom() => RuntimeHelpers.TryEnsureSufficientExecutionStack();
#else
    public static bool RuntimeSeesRoom()
    {
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return MonoStack.HasRoom();
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
    }
#endif
}
