namespace Memoize.Analyzers.Keys;

/// <summary>Reports a collection that every level of a recursion hashes, although it never changes.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class RehashedCollectionAnalyzer() : MemberAnalyzer(Rules.RehashedCollection)
{
    protected override void Analyze(MemoizedMember member)
    {
        foreach (var parameter in member.PlainKeys.Where(parameter => KeyTypes.IsComparedByContent(parameter.Type)))
        {
            if (new Descent(member, parameter).IsUnchanged())
            {
                var location = parameter.Locations[0];
                var (fixAt, remedy) = parameter.Type.IsReferenceType
                    ? (location, "Mark it [WeakKey] to compare it by reference")
                    : (null, "Pass an array marked [WeakKey], or use [NotKey] with Lifetime = MemoLifetime.Call");
                member.Report(Rules.RehashedCollection.At(location, fixAt, member.Name, parameter.Name, remedy));
            }
        }
    }
}
