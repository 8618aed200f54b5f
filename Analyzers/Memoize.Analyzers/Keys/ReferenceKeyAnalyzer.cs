namespace Memoize.Analyzers.Keys;

/// <summary>Reports arguments that are compared by reference, where nothing says that this is meant.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ReferenceKeyAnalyzer() : MemberAnalyzer(Rules.ReferenceKey, Rules.MutableDataKey)
{
    protected override void Analyze(MemoizedMember member)
    {
        foreach (var parameter in member.PlainKeys.Where(parameter => !parameter.IsMarked(Marks.ValueKey)))
        {
            var location = parameter.Locations[0];

            // With Lifetime = Call an argument has no time to change.
            if (member.Lifetime != Lifetime.Call
                && KeyTypes.Within(parameter.Type).FirstOrDefault(DataClasses.IsMutableData) is { } data
                && !member.Body.Descendants().Any(step => step.Type.Is(data) && ReliesOnIdentity(step)))
            {
                member.Report(
                    Rules.MutableDataKey.At(location, fixAt: location, member.Name, parameter.Name, data.Display()));
            }
            else if (KeyTypes.IsComparedByReference(parameter.Type))
            {
                var remedy = parameter.Type.ContainingAssembly.Is(member.Method.ContainingAssembly)
                    ? $"Write [ValueKey] or give '{parameter.Type.Name}' an Equals"
                    : "Select its values with Key";
                member.Report(Rules.ReferenceKey.At(location, fixAt: location, member.Name, parameter.Name, remedy));
            }
        }
    }

    /// <summary>Whether an equal copy would not do here, so that <c>[ValueKey]</c> would change the answer.</summary>
    private static bool ReliesOnIdentity(IOperation value) => value.Parent switch
    {
        IConversionOperation conversion => ReliesOnIdentity(conversion),
        ILockOperation => true,
        IBinaryOperation comparison => !comparison.ChildOperations.Any(side => side.ConstantValue.HasValue),
        IMemberReferenceOperation part => value.Variable() is IParameterSymbol && part.Writer() is not null,
        IArgumentOperation { Parent: IPropertyReferenceOperation } => true,
        IArgumentOperation { Parent: IInvocationOperation call } => call.TargetMethod.Name is "ReferenceEquals"
            or "Equals" or "Contains" or "ContainsKey" or "TryGetValue" or "GetValueOrDefault" or "IndexOf",
        _ => false,
    };
}
