using Mono.Cecil;
using Mono.Cecil.Cil;
using Tests.Weaving.Harness;

namespace Tests.Weaving;

public class DebugInformationTests
{
    public static TheoryData<bool, Symbols> Builds => new()
    {
        { false, Symbols.Portable },
        { false, Symbols.Embedded },
        { true, Symbols.Portable },
        { true, Symbols.Embedded },
    };

    [Theory]
    [MemberData(nameof(Builds))]
    public void Every_method_keeps_its_lines_and_local_names(bool optimize, Symbols symbols) =>
        ForEachMethod(optimize, symbols, (before, after) =>
        {
            Assert.Equal(Lines(before), Lines(after));
            Assert.Equal(Locals(before), Locals(after));
        });

    [Theory]
    [MemberData(nameof(Builds))]
    public void Breakpoints_in_a_moved_body_stand_on_the_same_code(bool optimize, Symbols symbols) =>
        ForEachMethod(optimize, symbols, (before, after) =>
        {
            if (after.Name != before.Name && before.Body.CodeSize == after.Body.CodeSize)
            {
                Assert.Equal(Offsets(before), Offsets(after));
            }
        });

    // The trimmer crashes on a kickoff method that no longer starts its state machine.
    [Theory]
    [MemberData(nameof(Builds))]
    public void State_machines_keep_their_kickoff_methods_and_awaits(bool optimize, Symbols symbols) =>
        ForEachMethod(optimize, symbols, (before, after) =>
        {
            Assert.Equal(Awaits(before), Awaits(after));
            if (before.DebugInformation.StateMachineKickOffMethod is not null)
            {
                Assert.Contains(
                    after.DebugInformation.StateMachineKickOffMethod.CustomAttributes,
                    attribute => attribute.ConstructorArguments is [{ Value: TypeReference machine }]
                        && machine.Resolve() == after.DeclaringType);
            }
        });

    private static void ForEachMethod(bool optimize, Symbols symbols, Action<MethodDefinition, MethodDefinition> check)
    {
        var images = FixtureBuilds.Get(optimize, symbols);
        using var resolver = new ReferenceResolver();
        using var unwoven = images.Unwoven.Read(resolver);
        using var woven = images.Woven.Read(resolver);
        var now = Methods(woven).ToLookup(method => method.FullName.Replace("$Body", ""));

        Assert.Contains(now, methods => methods.Count() == 2);
        Assert.All(
            Methods(unwoven).GroupBy(method => method.FullName).Where(overloads => overloads.Count() == 1),
            only => check(only.Single(), now[only.Key].Last()));

        static IEnumerable<MethodDefinition> Methods(ModuleDefinition module) =>
            module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody);
    }

    private static IEnumerable<string> Lines(MethodDefinition method) => method.DebugInformation.SequencePoints
        .Where(point => !point.IsHidden)
        .Select(point =>
            $"{point.Document.Url} {point.StartLine}:{point.StartColumn}-{point.EndLine}:{point.EndColumn}");

    private static IEnumerable<int> Offsets(MethodDefinition method) =>
        method.DebugInformation.SequencePoints.Select(point => point.Offset);

    private static IEnumerable<string> Locals(MethodDefinition method) => method.DebugInformation.GetScopes()
        .SelectMany(scope => scope.Variables)
        .Select(local => $"{method.Body.Variables[local.Index].VariableType} {local.Name}");

    private static IEnumerable<string> Awaits(MethodDefinition method)
    {
        // Cecil reads the offsets along with the body.
        var code = method.Body.Instructions.ToDictionary(instruction => instruction.Offset, at => at.OpCode.Name);
        return method.CustomDebugInformations.OfType<AsyncMethodBodyDebugInformation>()
            .SelectMany(awaits => awaits.Yields.Concat(awaits.Resumes)).Select(at => code[at.Offset].Split('.')[0]);
    }
}
