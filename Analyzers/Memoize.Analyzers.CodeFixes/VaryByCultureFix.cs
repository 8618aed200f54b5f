namespace Memoize.Analyzers.CodeFixes;

/// <summary>Puts the culture in the key.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class VaryByCultureFix() : SourceFix("Set VaryByCulture = true", RuleIds.Culture)
{
    private const string Option = "VaryByCulture";

    private protected override (SyntaxNode Before, SyntaxNode After)? Change(SyntaxNode place)
    {
        if (place.FirstAncestorOrSelf<AttributeSyntax>() is not { } mark)
        {
            return null;
        }

        var on = LiteralExpression(SyntaxKind.TrueLiteralExpression);
        var off = mark.ArgumentList?.Arguments
            .FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.Text == Option)?.Expression;
        return off is null
            ? (mark, mark.AddArgumentListArguments(AttributeArgument(on).WithNameEquals(NameEquals(Option))))
            : (off, on.WithTriviaFrom(off));
    }
}
