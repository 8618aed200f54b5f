using System.Linq.Expressions;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>The memoized method that a delegate or an expression would run, and the object it would run on.</summary>
internal sealed class NamedMember(MethodInfo method, object? target, IReadOnlyList<Expression> arguments)
{
    public MethodInfo Method => method;

    public object? Target => target;

    public static NamedMember From(Delegate? named, string parameterName)
    {
        var method = (named ?? throw new ArgumentNullException(parameterName)).Method;
        if (named.GetInvocationList().Length > 1)
        {
            throw new ArgumentException(
                $"The delegate combines {Members.NameOf(method)} with other methods. Name one at a time.",
                parameterName);
        }

        if (method.IsStatic)
        {
            return new NamedMember(Memoized(method, parameterName), null, []);
        }

        var target = named.Target ?? throw new ArgumentException(
            $"The delegate for {Members.NameOf(method)} is bound to no object, so it has no cache. "
            + "Name the method on an object, as in Memo.For(shop.Price).",
            parameterName);

        // A delegate has already been through dispatch, and one made from base.M must stay on the base's method.
        var resolved = method.IsAbstract ? Dispatch.Resolve(method, target.GetType()) : Bridges.Follow(method);
        return new NamedMember(Memoized(resolved, parameterName), target, []);
    }

    public static NamedMember From(LambdaExpression? expression, string parameterName)
    {
        var body = (expression ?? throw new ArgumentNullException(parameterName)).Body;
        while (body is UnaryExpression { Method: null } conversion && conversion.NodeType
            is ExpressionType.Convert or ExpressionType.ConvertChecked or ExpressionType.TypeAs)
        {
            body = conversion.Operand;
        }

        (MethodInfo Method, Expression? Target, IReadOnlyList<Expression> Arguments) call = body switch
        {
            MethodCallExpression invoked => (invoked.Method, invoked.Object, invoked.Arguments),
            MemberExpression { Member: PropertyInfo { GetMethod: { } getter } } read => (getter, read.Expression, []),
            UnaryExpression { Method: { } unary } applied => (unary, null, [applied.Operand]),
            BinaryExpression { Method: { } binary } applied => (binary, null, [applied.Left, applied.Right]),
            _ => throw new ArgumentException(
                $"'{body}' is not memoized: it is neither a call nor a property. "
                + "Write it like () => Fib(10) or () => shop.Total.",
                parameterName),
        };
        if (call.Target is null)
        {
            return new NamedMember(Memoized(call.Method, parameterName), null, call.Arguments);
        }

        if (!call.Method.IsVirtual || call.Target.Type.IsSealed)
        {
            // Refused before its object is evaluated, or () => LoadAsync(1).Result would run LoadAsync.
            Memoized(Dispatch.Resolve(call.Method, call.Target.Type), parameterName);
        }

        var target = Evaluator.Evaluate(call.Target) ?? throw new ArgumentException(
            $"The object in '{body}' is null, so it has no cache. Name an object that exists.", parameterName);
        var resolved = Dispatch.Resolve(call.Method, target.GetType());
        return new NamedMember(Memoized(resolved, parameterName), target, call.Arguments);
    }

    public object?[] EvaluateArguments() => [.. arguments.Select(Evaluator.Evaluate)];

    private static MethodInfo Memoized(MethodInfo method, string parameterName) => Members.IsMemoized(method)
        ? method
        : throw new ArgumentException(
            $"{Members.NameOf(method)} is not memoized. Mark it [Memoize], or name a member that is.", parameterName);
}
