using System.Reflection;
using Tests.Weaving.Harness;

namespace Tests.Model;

/// <summary>A woven class for every combination. Their bodies call static hooks, so one is used at a time.</summary>
internal static class Subjects
{
    private const string Hooks = """
        public static class Hooks
        {
            public static Func<string, int> Body = null!;
            public static Func<Task> Pause = null!;
            public static MemoStore Store = null!;
        }
        """;

    private static readonly Assembly Woven =
        new InProcessBuild(Hooks + string.Concat(Combination.All.Select(combination => combination.ToSource())))
            .Run().Image.Load();

    public static Type ClassOf(Combination combination) => Woven.GetType(combination.ClassName, throwOnError: true)!;

    public static void SetHook(string name, object value) =>
        Woven.GetType(nameof(Hooks))!.GetField(name)!.SetValue(null, value);
}
