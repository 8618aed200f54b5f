namespace Tests.Architecture;

// Uses that no signature shows, for the check of the layers to find.
internal sealed class Used<T>;

internal static class Innocent
{
    public static object Make() => new List<int>();
}

internal static class InBody
{
    public static object Make() => new Used<int>();
}

internal static class InLambda
{
    public static Func<object> Make() => () => new Used<int>();
}

internal static class InAsyncBody
{
    public static async Task<object> Make()
    {
        await Task.Yield();
        return new Used<int>();
    }
}

internal static class InNestedType
{
    internal static class Inner
    {
        public static object Make() => new Used<int>();
    }
}

internal static class InGenericType<T>
{
    public static object Make() => new Used<T>();
}
