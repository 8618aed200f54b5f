namespace Memoize.Analyzers.CodeFixes;

/// <summary>The base of the fixes that put one of the library's attributes on a parameter.</summary>
public abstract class ParameterFix : SourceFix
{
    private readonly string _attribute;

    private protected ParameterFix(string attribute, string rule)
        : base($"Mark the parameter [{attribute}]", rule) => _attribute = attribute;

    private protected sealed override (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place)
    {
        if (place is not ParameterSyntax parameter)
        {
            return null;
        }

        var mark = AttributeList(SingletonSeparatedList(Attribute(LibraryName(_attribute))))
            .WithLeadingTrivia(parameter.GetLeadingTrivia()).WithTrailingTrivia(Space);
        var bare = parameter.WithoutLeadingTrivia();
        return (parameter, bare.WithAttributeLists(bare.AttributeLists.Insert(0, mark)));
    }
}
