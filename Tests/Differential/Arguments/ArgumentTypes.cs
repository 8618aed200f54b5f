namespace Tests.Differential.Arguments;

/// <summary>What real code passes: values at the bottom, and the things that hold them.</summary>
internal static class ArgumentTypes
{
    public static readonly ArgumentType[] Leaves =
    [
        new("int", "s.Value", "\"\" + x"),
        new("string", "\"s\" + s.Value", "x"),
        new("double?", "s.Value / 2.0", "\"\" + x"),
        new("int[]", "s.Changing(new[] { s.Value }, a => a[0]++)", "\"\" + x[0]") { Changes = true },
        new("List<int>", "s.Changing(new List<int> { s.Value }, l => l.Add(9))", Numbers) { Changes = true },
        new("HashSet<int>", "s.Changing(new HashSet<int> { s.Value }, l => l.Add(-1))", Numbers) { Changes = true },
        new("Memory<int>", "s.Changing(new[] { s.Value }, a => a[0]++)", "\"\" + x.Span[0]") { Changes = true },
        new("@", "s.Changing(new @ { N = s.Value }, o => o.N++)", "\"\" + x.N", "record @ { public int N; }")
        {
            Changes = true,
        },
        new("@", "s.Changing(new @ { N = s.Value }, o => o.N++)", "\"\" + x.N", "[ValueKey] class @ { public int N; }")
        {
            Changes = true,
        },
        new("JsonElement", "JsonSerializer.SerializeToElement(s.Value)", "x.GetRawText()") { MayMiss = true },
        new("Func<int>", "((Func<int, Func<int>>)(n => () => n))(s.Value)", "\"\" + x()") { MayMiss = true },
        new("List<int>.Enumerator", "new List<int> { s.Value }.GetEnumerator()", "x.MoveNext() + \" \" + x.Current")
        {
            MayMiss = true,
        },
        new("@", "new @(\"s\" + s.Value)", "x.Text", """
            readonly record struct @(string Text)
            {
                public bool Equals(@ other) => Text.Equals(other.Text);
                public override int GetHashCode() => Text.GetHashCode();
            }
            """),
        new("@", "new @(s.Value)", "\"\" + x.N", """
            record @(int N) { public override int GetHashCode() => throw new NotSupportedException(); }
            """) { MayMiss = true },
    ];

    public static readonly ArgumentType[] Holders =
    [
        new("#[]", "[$]", Items),
        new("List<#>", "[$, $]", Items),
        new("IReadOnlyList<#>", "[$]", Items),
        new("IEnumerable<#>", "new List<#> { $ }", Items),
        new("Queue<#>", "new([$])", Items),
        new("LinkedList<#>", "new([$])", Items),
        new("ReadOnlyCollection<#>", "new([$])", Items),
        new("Dictionary<string, #>", "new() { [\"a\"] = $ }", "Read(x[\"a\"])"),
        new("SortedDictionary<int, #>", "new() { [1] = $ }", "Read(x[1])"),
        new("ConcurrentDictionary<int, #>", "new() { [1] = $ }", "Read(x[1])") { IsNotCopied = true },
        new("ImmutableArray<#>", "[$]", Items),
        new("ImmutableList<#>", "[.. Enumerable.Repeat($, 40)]", Items) { IsNotCopied = true },
        new("(int, #)", "(1, $)", "Read(x.Item2)"),
        new("(int, #)?", "(1, $)", "Read(x.Value.Item2)"),
        new("Tuple<#>", "new($)", "Read(x.Item1)"),
        new("KeyValuePair<int, #>", "new(1, $)", "Read(x.Value)"),
        new("object", "$", "Read((#)x)"),
        new("@", "new($)", Member, "sealed record @(# V);"),
        new("@", "new($, 0.5)", Member, "readonly record struct @(# V, double D);"),
        new("@<#>", "new($)", Member, "record @<T>(T V);"),
        new("@", "new @Sub($)", "Read(((@Sub)x).V)", "record @(int Id); record @Sub(# V) : @(1);"),
        new("I@", "new @($)", Member, "interface I@ { # V { get; } } record @(# V) : I@;"),
        new("@", "new($)", Member, "readonly struct @(# v) { public # V => v; }"),
        new("@", "new() { V = $ }", Member, "[ValueKey] class @ { public # V { get; init; } }"),
        new("@", "new($)", Member, "class @(# v) { public # V => v; }") { HidesChanges = true, MayMiss = true },
        new("IEnumerable<#>", "new[] { $ }.Select(item => item)", Items) { HidesChanges = true, MayMiss = true },
        new("@", "[$]", Items, "class @ : List<#> { public int Extra = 1; }"),
        new("@", "new([$])", Items, $"readonly struct @(#[] all) : IEnumerable<#> {{ {Enumerates("all")} }}"),
        new("@", "new([$, default, default])", Items, $"class {WithSpareSlots}") { MayMiss = true },
        new("@", "new([$, default, default])", Items, $"struct {WithSpareSlots}") { MayMiss = true },
    ];

    private const string Numbers = "string.Join(',', x)";
    private const string Items = "string.Join(';', x.Select(item => Read(item)))";
    private const string Member = "Read(x.V)";

    private static string WithSpareSlots =>
        $"@(#[] slots) : IReadOnlyCollection<#> {{ public int Count => 1; {Enumerates("slots.Take(1)")} }}";

    private static string Enumerates(string items) => $"""
        public IEnumerator<#> GetEnumerator() => {items}.AsEnumerable().GetEnumerator();
        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
        """;
}
