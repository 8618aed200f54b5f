namespace Tests.Differential.Generator;

/// <summary>The types to choose from. Their constants are the pairs that a careless key would confuse.</summary>
internal static class SampleTypes
{
    /// <summary>The user-defined types that the patterns name.</summary>
    public const string Declarations = """
        public enum Colour : byte { Red, Green, Blue }
        public enum Wide : long { Low = 1, High = 0x100000001 }
        public sealed record Person(string Name, int Age);
        public readonly record struct Point(int X, long Y);
        public struct Cell<T> { public T Value; public byte Tag; }
        public record Basket<T>(List<T> Items);
        public sealed record Hamper<T>(List<T> Items, int Ribbons) : Basket<T>(Items);
        [ValueKey] public sealed class Filter<T> { public T Value; }
        public sealed class Pile<T> : List<T>;
        public readonly struct Row<T>(T[] cells) : IEnumerable<T>
        {
            public IEnumerator<T> GetEnumerator() => (cells ?? []).AsEnumerable().GetEnumerator();
            System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
        }
        public sealed class Nothing : IDisposable { public void Dispose() { } }
        """;

    public static readonly SampleType Long = new("long", "h", "0", "1", "0x100000001", "long.MinValue");

    public static readonly SampleType Text =
        new("string", "\"s\" + h", "null", "\"\"", "\"a\"", "\"A\"", "\"a:b\"", "new string('é', 40)");

    public static readonly SampleType Anything = new("object", "h", "null", "1", "1L", "1.0", "\"1\"", "new[] { 1 }");

    public static readonly SampleType[] Numbers =
    [
        Long,
        new("int", "h", "0", "1", "-1", "int.MaxValue"),
        new("byte", "h", "0", "1", "255"),
        new("short", "h", "0", "-1", "256"),
        new("char", "h & 0x7f", "'a'", "'A'", "0"),
        new("ulong", "h", "0", "1", "ulong.MaxValue"),
        new("nint", "h", "0", "1", "-1"),
        new("Colour", "h", "Colour.Red", "Colour.Blue"),
        new("Wide", "h", "Wide.Low", "Wide.High"),
    ];

    public static readonly SampleType[] Structs =
    [
        .. Numbers,
        new("bool", "h % 2 == 0", "true", "false"),
        new("double", "h / 8.0", "0.0", "-0.0", "double.NaN", "1.5"),
        new("float", "h / 8f", "0f", "-0f", "float.NaN"),
        new("decimal", "h / 100m", "1.0m", "1.00m", "0m"),
        new("DateTime", "new DateTime(h & 0xffffffffff)", "new DateTime(7)", "new DateTime(7, DateTimeKind.Utc)"),
        new("Guid", "new Guid((int)h, 0, 0, new byte[8])", "Guid.Empty", "Guid.AllBitsSet"),
        new("Point", "new Point((int)h, h)", "new Point(1, 2)", "new Point(2, 1)"),
    ];

    public static readonly SampleType[] Classes =
    [
        Text,
        Anything,
        new("Person", "new Person(\"p\", (int)h)", "null", "new Person(\"a\", 1)", "new Person(null, 1)"),
    ];

    private static readonly SampleType Optional = new("#0?", "$0", "null", "$0", "default(#0)");

    private static readonly SampleType[] Containers =
    [
        new("(#0, #1)", "($0, $1)", "($0, $1)"),
        new("(#0, #1, #0, #0, #1, #1, #0, #1)", "($0, $1, $0, $0, $1, $1, $0, $1)", "($0, $1, $0, $0, $1, $1, $0, $1)"),
        new("KeyValuePair<#0, #1>", "new #($0, $1)", "new #($0, $1)"),
        new("Cell<#0>", "new # { Value = $0 }", "new # { Value = $0 }", "new # { Value = $0, Tag = 1 }"),
        new("List<#0>", "[$0]", "null", "[]", "[$0]", "[$0, $0]"),
        new("IReadOnlyList<#0>", "new List<#0> { $0 }", "null", "new List<#0> { $0 }", "Probe.Array<#0>($0, $0)"),
        new("Dictionary<int, #0>", "new # { [1] = $0 }", "new # { [1] = $0 }", "new # { [2] = $0, [1] = $0 }"),
        new("Basket<#0>", "new #([$0])", "null", "new #([$0])", "new #(null)", "new Hamper<#0>([$0], 1)"),
        new("Filter<#0>", "new # { Value = $0 }", "null", "new # { Value = $0 }"),
        new("Pile<#0>", "[$0]", "null", "[]", "[$0, $0]"),
        new("Row<#0>", "new #([$0])", "default(#)", "new #([$0])"),
        new("Queue<#0>", "new #([$0])", "null", "new #([$0, $0])"),
        new("#0[]", "[$0, $0]", "null", "[]", "[$0]", "[$0, $0]"),
    ];

    private static readonly SampleType Grid =
        new("#0[,]", "new # { { $0 } }", "new # { { $0, $0 } }", "new # { { $0 }, { $0 } }");

    public static SampleType Pick(Dice dice, SampleType[] variables, int depth = 2) => dice.Below(12) switch
    {
        0 or 1 or 2 when variables.Length > 0 => dice.Pick(variables),
        3 or 4 or 5 when depth > 0 => dice.Pick(Containers) with
        {
            Items = [Pick(dice, variables, depth - 1), Pick(dice, variables, depth - 1)],
        },
        6 => Optional with { Items = [dice.Pick(Structs)] },
        7 when depth == 2 && dice.OneIn(3) => Grid with { Items = [dice.Pick(Structs)] },
        7 or 8 => dice.Pick(Classes),
        _ => dice.Pick(Structs),
    };
}
