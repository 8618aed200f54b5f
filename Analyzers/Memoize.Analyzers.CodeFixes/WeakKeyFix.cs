namespace Memoize.Analyzers.CodeFixes;

/// <summary>Compares a parameter by reference.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class WeakKeyFix() : SourceFix("Mark the parameter [WeakKey]", RuleIds.ReferenceKey)
{
    private protected override (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place)
    {
        if (place is not ParameterSyntax parameter)
        {
            return null;
        }

        var mark = AttributeList(SingletonSeparatedList(Attribute(LibraryName("WeakKey"))))
            .WithLeadingTrivia(parameter.GetLeadingTrivia()).WithTrailingTrivia(Space);
        var bare = parameter.WithoutLeadingTrivia();
        return (parameter, bare.WithAttributeLists(bare.AttributeLists.Insert(0, mark)));
    }
}
