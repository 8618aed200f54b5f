namespace Tests.Differential.Generator;

/// <summary>Writes a pure body: it stirs its inputs into <c>long h</c> through random control flow.</summary>
internal sealed class BodyWriter(Dice dice, Signature signature)
{
    private int _names;

    /// <summary>What C# forbids: yields near catch clauses, jumps out of finally, awaits under a lock.</summary>
    [Flags]
    private enum Ban
    {
        None = 0,
        Yield = 1,
        Return = 2,
        Await = 4,
    }

    public string Write(string seed) => Lines(
    [
        "{",
        $"Log.Ran(); long h = {seed};",
        .. signature.AllTypeParameters.Select(parameter => $"h = h * 31 + Probe.Digest(typeof({parameter.Name}));"),
        .. signature.Parameters.Select(parameter => parameter.Use),
        signature.Recurses ? $"if (depth > 0) {{ {Recurse()} }}" : "",
        Block(depth: 2, Ban.None),
        Return(Ban.None),
        "}",
    ]);

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines.Where(line => line.Length > 0));

    private string Block(int depth, Ban ban) => Lines(["{", .. dice.UpTo(3, _ => Statement(depth, ban)), "}"]);

    private string Statement(int depth, Ban ban)
    {
        var name = $"v{_names++}";
        return dice.Below(depth == 0 ? 9 : 20) switch
        {
            0 => $"if ({Chance(9)}) throw new {dice.Pick("FormatException", "ArgumentException")}(\"at \" + h);",
            1 when !ban.HasFlag(Ban.Return) => $"if ({Chance(4)}) {{ {Return(ban)} }}",
            2 when signature.IsAsync && !ban.HasFlag(Ban.Await) => "await Task.Yield();",
            3 when signature.IsIterator && !ban.HasFlag(Ban.Yield) => $"yield return {signature.Result.FromHash()};",
            4 => $"{{ var {name} = h; Func<long, long> {name}f = x => x ^ {name} >> 3; h = {name}f(h * 5); }}",
            5 => $"{{ var {name} = h; long {name}f(int x) => {name} * x; h = {name}f(7) + 1; }}",
            6 when !signature.IsAsync && !signature.IsIterator && !ban.HasFlag(Ban.Yield) =>
                $"{{ Span<long> {name} = stackalloc long[2]; {name}[1] = h; h += {name}[1] >> 9; }}",
            7 => $"{{ var {name} = new string[2, 2]; {name}[1, 0] = \"x\" + h; h += {name}[1, 0].Length; }}",
            9 => $"if ({Chance(2)}) {Inner()} else {Inner()}",
            10 => $"for (var {name} = 0; {name} < 3; {name}++) {{ if ({Chance(3)}) continue; {Inner()} }}",
            11 => $"foreach (var {name} in new List<int> {{ 1, 2 }}) " +
                $"{{ h += {name}; {Inner()} if ({Chance(3)}) break; }}",
            12 => $"switch (h & 3) {{ case 0: {Inner()} break; case 1: h++; goto case 2; case 2: h *= 3; break; }}",
            13 => $"switch (\"k\" + (h & 1)) {{ case \"k0\": {Inner()} break; default: h--; break; }}",
            14 => $"try {Inner(Ban.Yield)} catch (FormatException) {Inner(Ban.Yield)}",
            15 => $"try {Inner(Ban.Yield)} catch (Exception) when ({Chance(2)}) {{ h++; if ({Chance(3)}) throw; }}",
            16 => $"try {Inner()} finally {Inner(Ban.Yield | Ban.Return)}",
            17 => $"using (new Nothing()) {Inner()}",
            18 => $"lock (new object()) {Inner(Ban.Await | Ban.Yield)}",
            19 => $"{{ if ({Chance(2)}) goto {name}; {Inner()} {name}: h++; }}",
            _ => $"h = h * {3 + (2 * dice.Below(500))} ^ h >> {1 + dice.Below(20)};",
        };

        string Inner(Ban more = Ban.None) => Block(depth - 1, ban | more);
    }

    private string Chance(int odds) => $"(ulong)h % {odds} == {dice.Below(odds)}";

    private string Recurse()
    {
        var arguments = signature.Parameters.Skip(1).Select(parameter => parameter.Forwarded).Prepend("depth - 1");
        var call = signature.Call(signature.Host == Host.Extension ? "self" : "", instantiation: null, arguments);
        return signature.Returns == Returns.Void
            ? $"{call};"
            : $"h = h * 31 + Probe.Digest({(signature.IsAsync ? "await " : "")}{call});";
    }

    private string Return(Ban ban)
    {
        var value = signature.Result.FromHash();
        var outs = signature.Parameters.Where(parameter => parameter.Passing == Passing.Out)
            .Select(parameter => $"h++; {parameter.Name} = {parameter.Type.FromHash()}; ");
        return string.Concat(outs) + signature.Returns switch
        {
            Returns.Void => "return;",
            Returns.FinishedTask => $"return Task.FromResult({value});",
            _ when signature.IsIterator => $"{(ban.HasFlag(Ban.Yield) ? "" : $"yield return {value}; ")}yield break;",
            _ => $"return {value};",
        };
    }
}
