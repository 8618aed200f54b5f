using System.Linq.Expressions;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>The memoized method that a delegate or an expression would run, and the object it would run on.</summary>
internal sealed class NamedMember(MethodInfo method, object? target, IReadOnlyList<Expression> arguments)
{
    public MethodInfo Method => method;

    public object? Target => target;

    public static NamedMember From(Delegate? named, string parameterName) =>
        From(named ?? throw new ArgumentNullException(parameterName), [], parameterName);

    public static NamedMember From(LambdaExpression? expression, string parameterName)
    {
        var body = (expression ?? throw new ArgumentNullException(parameterName)).Body;
        while (body is UnaryExpression { Method: null } conversion && conversion.NodeType
            is ExpressionType.Convert or ExpressionType.ConvertChecked or ExpressionType.TypeAs)
        {
            body = conversion.Operand;
        }

        return body switch
        {
            InvocationExpression call => FromInvocation(call.Expression, call.Arguments, parameterName),
            MethodCallExpression { Method.Name: nameof(Action.Invoke), Object: { } callee } call
                when callee.Type.IsSubclassOf(typeof(Delegate)) =>
                FromInvocation(callee, call.Arguments, parameterName),
            _ => FromCall(body, parameterName),
        };
    }

    public object?[] EvaluateArguments() => [.. arguments.Select(Evaluator.Evaluate)];

    private static NamedMember From(Delegate named, IReadOnlyList<Expression> arguments, string parameterName)
    {
        var method = named.Method;
        if (named.GetInvocationList().Length > 1)
        {
            throw new ArgumentException(
                $"The delegate combines {Members.NameOf(method)} with other methods. Name one at a time.",
                parameterName);
        }

        if (method.IsStatic)
        {
            // A delegate for an extension method keeps the first argument as its target.
            var isBound = method.GetParameters().Length > arguments.Count;
            return new NamedMember(
                Memoized(method, parameterName),
                null,
                isBound ? [Expression.Constant(named.Target), .. arguments] : arguments);
        }

        if (named.Target is Delegate wrapped && method.Name == nameof(Action.Invoke))
        {
            return From(wrapped, arguments, parameterName);
        }

        var target = named.Target ?? throw new ArgumentException(
            $"The delegate for {Members.NameOf(method)} is bound to no object, so it has no cache. "
            + "Name the method on an object, as in Memo.For(shop.Price).",
            parameterName);

        // A delegate has already been through dispatch, and one made from base.M must stay on the base's method.
        var resolved = method.IsAbstract ? Dispatch.Resolve(method, target.GetType()) : Bridges.Follow(method);
        return OnObject(resolved, target, arguments, parameterName);
    }

    /// <summary>An expression cannot name a lambda or a local function, but it can call a delegate for one.</summary>
    private static NamedMember FromInvocation(
        Expression callee, IReadOnlyList<Expression> arguments, string parameterName) =>
        From((Delegate)ObjectOf(callee, parameterName), arguments, parameterName);

    private static NamedMember FromCall(Expression body, string parameterName)
    {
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

        var target = ObjectOf(call.Target, parameterName);
        return OnObject(Dispatch.Resolve(call.Method, target.GetType()), target, call.Arguments, parameterName);
    }

    private static NamedMember OnObject(
        MethodInfo resolved, object target, IReadOnlyList<Expression> arguments, string parameterName)
    {
        (resolved, target) = Proxies.Follow(resolved, target);
        return new NamedMember(Memoized(resolved, parameterName), target, arguments);
    }

    private static object ObjectOf(Expression expression, string parameterName) =>
        Evaluator.Evaluate(expression) ?? throw new ArgumentException(
            $"'{(expression as MemberExpression)?.Member.Name ?? expression.ToString()}' is null, so it has no cache. "
            + "Name an object that exists.",
            parameterName);

    private static MethodInfo Memoized(MethodInfo method, string parameterName) =>
        Overrides.NearestMemoized(method) ?? throw new ArgumentException(Members.Refusal(method), parameterName);
}
