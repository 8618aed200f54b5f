#if NET
using System.Linq.Expressions;

namespace Memoize.Discovery;

/// <summary>Finds out whether an expression mentions anything from an assembly that can be unloaded.</summary>
internal sealed class CollectibleSearch : ExpressionVisitor
{
    private bool _found;

    public static bool FindsAnyIn(Expression expression)
    {
        var search = new CollectibleSearch();
        search.Visit(expression);
        return search._found;
    }

    public override Expression? Visit(Expression? node)
    {
        _found |= node is { Type.IsCollectible: true }
            or MemberExpression { Member.IsCollectible: true }
            or MethodCallExpression { Method.IsCollectible: true };
        return base.Visit(node);
    }
}
#endif
