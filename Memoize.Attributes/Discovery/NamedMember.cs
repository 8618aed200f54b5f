using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>The method that a delegate or an expression would run, and the object it would run on.</summary>
internal sealed class NamedMember(MethodInfo method, object? target, IReadOnlyList<Expression> arguments)
{
    public MethodInfo Method => method;

    public object? Target => target;

    public string DisplayName => $"{method.DeclaringType}.{Property?.Name ?? method.Name}";

    public bool IsMarked =>
        method.IsDefined(typeof(MemoizeAttribute), inherit: false)
        || Property?.IsDefined(typeof(MemoizeAttribute), inherit: false) == true;

    private PropertyInfo? Property
    {
        [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A kept getter keeps its property.")]
        get => method.DeclaringType?.GetProperties(Dispatch.Declared | BindingFlags.Static)
            .FirstOrDefault(property => property.GetMethod is { } getter && Dispatch.IsSameDefinition(getter, method));
    }

    public static NamedMember From(Delegate method)
    {
        // A delegate has already been through dispatch, and one made from base.M must stay on the base's method.
        var target = method.Method.IsStatic ? null : method.Target;
        var resolved = method.Method.IsAbstract && target is not null
            ? Dispatch.Resolve(method.Method, target.GetType())
            : method.Method;
        return new NamedMember(resolved, target, []);
    }

    public static NamedMember From(LambdaExpression? expression, string parameterName)
    {
        var body = (expression ?? throw new ArgumentNullException(parameterName)).Body;
        while (body is UnaryExpression { NodeType: ExpressionType.Convert, Method: null } conversion)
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
            return new NamedMember(call.Method, null, call.Arguments);
        }

        var target = Evaluator.Evaluate(call.Target) ?? throw new ArgumentException(
            $"The object in '{body}' is null, so it has no cache. Name an object that exists.", parameterName);
        return new NamedMember(Dispatch.Resolve(call.Method, target.GetType()), target, call.Arguments);
    }

    public object?[] EvaluateArguments() => [.. arguments.Select(Evaluator.Evaluate)];
}
