namespace Memoize.Analyzers.Keys;

/// <summary>Reports arguments that are compared by reference, where nothing says that this is meant.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ReferenceKeyAnalyzer() : MemberAnalyzer(Rules.ReferenceKey)
{
    protected override void Analyze(MemoizedMember member)
    {
        foreach (var parameter in member.PlainKeys)
        {
            var location = parameter.Locations[0];
            if (KeyTypes.IsComparedByReference(parameter.Type))
            {
                var remedy = $"Give '{parameter.Type.Name}' an Equals, or write [WeakKey] if that is meant";
                member.Report(Rules.ReferenceKey.At(location, fixAt: location, member.Name, parameter.Name, remedy));
            }
            else if (KeyTypes.FindCollectionInRecord(parameter.Type.WithoutNullable()) is { } collection)
            {
                member.Report(Rules.ReferenceKey.At(
                    location,
                    fixAt: null,
                    member.Name,
                    $"{parameter.Name}.{collection.Name}",
                    "Pass the collection as a parameter of its own, or set Key"));
            }
        }
    }
}
