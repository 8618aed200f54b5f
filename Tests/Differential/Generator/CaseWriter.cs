namespace Tests.Differential.Generator;

/// <summary>Writes the class <c>Seed{n}.Case</c>: one marked method, and a <c>Drive</c> that logs calls.</summary>
internal sealed class CaseWriter
{
    public const string Prelude = $$"""
        #nullable disable
        global using Tests.Differential.Linked;
        {{SampleTypes.Declarations}}
        """;

    private readonly Dice _dice;
    private readonly Signature _signature;

    private CaseWriter(int seed)
    {
        _dice = new Dice(seed);
        _signature = new Signature(_dice);
    }

    public static string Write(int seed)
    {
        var writer = new CaseWriter(seed);
        return $$"""
            #nullable disable
            namespace Seed{{seed}};
            public static class Case
            {
            static readonly CallLog Log = new();
            public static List<(string, bool, bool, bool)> Drive()
            {
            {{writer._signature.Options.Usings}}MakeCalls();
            return Log.Calls;
            }
            {{writer._signature.Options.Helper}}
            {{(writer._signature.IsLocal ? writer.InsideMethod() : writer.InsideTypes())}}
            }
            """;
    }

    // Each turn of the loop, and each instantiation of Run, gives the function other variables to capture.
    private string InsideMethod() => $$"""
        static void MakeCalls() { Run<int>(); Run<string>(); }
        static void Run<TRun>()
        {
        foreach (var state in new[] { 1L, 2L })
        {
        {{Method(_dice.Pick("7", "state", "state + Probe.Digest(typeof(TRun))"))}}
        {{Rounds(Calls(instantiation: 0, "").Concat(_signature.Own.Length == 0 ? [] : Calls(instantiation: 1, "")))}}
        }
        }
        """;

    private string InsideTypes()
    {
        var calls = new List<string>();
        var objects = new List<string>();
        foreach (var instantiation in new[] { 0, 1 })
        {
            var outer = $"Outer{TypeParameter.List(_signature.Outer, instantiation)}";
            var inner = TypeParameter.List(_signature.Inner, instantiation);
            var receiver = _signature.Host == Host.Static ? $"{outer}.Host{inner}" : $"host{instantiation}";
            if (_signature.Host != Host.Static)
            {
                var created = _signature.Host == Host.Interface ? "Implementation" : "Host";
                objects.Add($"{outer}.Host{inner} {receiver} = new {outer}.{created}{inner}({instantiation});");
            }

            calls.AddRange(Calls(instantiation, receiver));
        }

        return $$"""
            public class Outer{{TypeParameter.List(_signature.Outer)}}{{TypeParameter.Clauses(_signature.Outer)}}
            {
            {{HostType()}}
            }
            {{(_signature.Host == Host.Extension ? ExtensionBlock() : "")}}
            static void MakeCalls()
            {
            {{string.Join('\n', objects)}}
            {{Rounds(calls)}}
            }
            """;
    }

    private string HostType()
    {
        var (generics, clauses) = (TypeParameter.List(_signature.Inner), TypeParameter.Clauses(_signature.Inner));
        var method = _signature.Host == Host.Extension ? "" : Method(_signature.Host == Host.Static ? "7" : "State");
        const string State = "public long State { get; } = state;";
        return _signature.Host switch
        {
            Host.Static => $"public static class Host{generics}{clauses} {{\n{method}\n}}",
            Host.Struct => $"public readonly struct Host{generics}(long state){clauses} {{ {State}\n{method}\n}}",
            Host.Record => $"public record Host{generics}(long State){clauses} {{\n{method}\n}}",
            Host.Interface => $"public interface Host{generics}{clauses} {{ long State {{ get; }}\n{method}\n}}\n" +
                $"public class Implementation{generics}(long state) : Host{generics}{clauses} {{ {State} }}",
            _ => $"public class Host{generics}(long state){clauses} {{ {State}\n{method}\n}}",
        };
    }

    private string ExtensionBlock()
    {
        var (generics, clauses) = (TypeParameter.List(_signature.Inner), TypeParameter.Clauses(_signature.Inner));
        return $"extension{generics}(Outer.Host{generics} self){clauses} {{\n{Method("self.State")}\n}}";
    }

    private string Method(string seed)
    {
        var body = new BodyWriter(_dice, _signature).Write(seed);
        var parameters = string.Join(", ", _signature.Parameters.Select(parameter => parameter.Declaration));
        var mark = $"[Memoize({_signature.Options.Text})]";
        var result = (_signature.IsAsync ? "async " : "") + _signature.ReturnType;
        var own = _signature.Own;
        var rest = $"{result} M{TypeParameter.List(own)}({parameters}){TypeParameter.Clauses(own)}";
        return _signature.Host switch
        {
            Host.Lambda => $"var M = {mark} {result} ({parameters}) =>\n{body};",
            Host.LocalFunction => $"{mark} {rest}\n{body}",
            Host.Indexer => $"{mark} public {result} this[{parameters}] {{ get\n{body} }}",
            Host.Static => $"{mark} public static {rest}\n{body}",
            Host.Virtual => $"{mark} public virtual {rest}\n{body}",
            _ => $"{mark} public {rest}\n{body}",
        };
    }

    /// <summary>One call, and one more for each argument drawn anew: a key that ignores it gives a wrong hit.</summary>
    private IEnumerable<string> Calls(int instantiation, string receiver)
    {
        var types = _signature.AllTypeParameters
            .ToDictionary(each => each.Name, each => each.Arguments[instantiation]);

        // Both instantiations draw alike, so that calls also differ in nothing but their types or their object.
        var draws = new Dice(_signature.Parameters.Length + _signature.ReturnType.Length);
        string[] first = [.. _signature.Parameters.Select(parameter => parameter.Argument(draws, types))];
        var varied = _signature.Parameters.Take(instantiation == 0 ? first.Length : 0).Select((parameter, index) =>
            (string[])[.. first[..index], Other(parameter, first[index]), .. first[(index + 1)..]]);
        var outs = _signature.Parameters.Where(each => each.Passing == Passing.Out)
            .Select(each => $", (object){each.Name}Out");
        foreach (var arguments in varied.Prepend(first))
        {
            var call = _signature.Call(receiver, instantiation, arguments);
            var logged = _signature.Returns == Returns.Void ? $"{call}; Log.Returned(0" : $"Log.Returned({call}";
            yield return $"try {{ {logged}{string.Concat(outs)}); }} catch (Exception e) {{ Log.Threw(e); }}";
        }

        string Other(Parameter parameter, string taken) => Enumerable.Range(0, 5)
            .Select(_ => parameter.Argument(_dice, types)).FirstOrDefault(argument => argument != taken, taken);
    }

    private static string Rounds(IEnumerable<string> calls) =>
        $"foreach (var repeats in new[] {{ false, true }})\n{{\nLog.Repeats = repeats;\n{string.Join('\n', calls)}\n}}";
}
