namespace Memoize.Analyzers.Inputs;

/// <summary>Something that a body reads and that can change while its arguments stay the same.</summary>
/// <param name="Source">How it is read, for the message.</param>
/// <param name="Path">The name of the file, if it is one file.</param>
internal sealed record HiddenInput(DiagnosticDescriptor Rule, string Source, IOperation? Path = null)
{
    public static HiddenInput? ReadBy(IOperation operation)
    {
        if (operation.Callee() is not { } callee || IsOnlyAssigned(operation))
        {
            return CultureReads.InText(operation) is { } text ? new(Rules.Culture, text) : null;
        }

        var (type, name) = (callee.ContainingType, callee.AssociatedSymbol?.Name ?? callee.Name);
        var source = operation is IObjectCreationOperation ? $"new {type.Name}" : $"{type.Name}.{name}";
        var rule = (type.FullName(), name) switch
        {
            ("System.DateTime" or "System.DateTimeOffset", "Now" or "UtcNow" or "Today")
                or ("System.TimeProvider", "GetUtcNow" or "GetLocalNow")
                or ("System.Environment", "TickCount" or "TickCount64") => Rules.Clock,
            ("System.TimeProvider" or "System.Diagnostics.Stopwatch", "GetTimestamp")
                when !StartsMeasurement(operation) => Rules.Clock,

            ("System.Guid", "NewGuid" or "CreateVersion7")
                or ("System.IO.Path", "GetRandomFileName") => Rules.Randomness,
            ("System.Security.Cryptography.RandomNumberGenerator", not ("Create" or "Dispose")) => Rules.Randomness,
            ("System.Random", _) when IsUnpredictable(operation) => Rules.Randomness,

            ("System.Environment", "GetEnvironmentVariable" or "GetEnvironmentVariables" or "ExpandEnvironmentVariables"
                or "CurrentDirectory" or "CurrentManagedThreadId")
                or ("System.IO.Directory", "GetCurrentDirectory") => Rules.Environment,

            _ when FileReads.Includes(operation, type, name) => Rules.File,
            _ when CultureReads.Includes(operation, callee, name) => Rules.Culture,
            _ => null,
        };
        return rule is null ? null : new(rule, source, rule.Id == RuleIds.File ? FileReads.PathOf(operation) : null);
    }

    private static bool IsOnlyAssigned(IOperation operation) => operation.Writer() is ISimpleAssignmentOperation;

    // A timestamp kept in a local is nearly always for timing the body.
    private static bool StartsMeasurement(IOperation operation) => operation.Parent is IVariableInitializerOperation;

    /// <summary>A generator that the body makes is judged by its seed. One from outside has a history.</summary>
    private static bool IsUnpredictable(IOperation operation) => operation switch
    {
        IObjectCreationOperation creation => creation.Arguments.IsEmpty,
        IInvocationOperation call => call.Instance is IMemberReferenceOperation
            || (call.Instance is IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol owner }
                && owner.Mark() is not null),
        _ => true,
    };
}
