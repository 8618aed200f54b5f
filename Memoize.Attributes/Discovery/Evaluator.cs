using System.Linq.Expressions;
using System.Reflection;

namespace Memoize.Discovery;

/// <summary>Evaluates the target and arguments of a call in an expression tree.</summary>
internal static class Evaluator
{
    public static object? Evaluate(Expression expression) => expression switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: FieldInfo field, Expression: ConstantExpression { Value: { } closure } } =>
            field.GetValue(closure),

        // A span cannot be boxed, so the key is built from the array or string that it would view.
        MethodCallExpression { Arguments.Count: 1, Method.Name: "op_Implicit" or "AsSpan" or "CastUp" } call
            when IsSpan(call.Type) => Evaluate(call.Arguments[0]),
        UnaryExpression conversion when IsSpan(conversion.Type) => Evaluate(conversion.Operand),
        _ => Expression.Lambda<Func<object?>>(Expression.Convert(expression, typeof(object)))
            .Compile(preferInterpretation: CanInterpret(expression))(),
    };

    // Interpreting once is cheaper than compiling, but the interpreter keeps the members it has met for good.
    private static bool CanInterpret(Expression expression) =>
#if NET
        !CollectibleSearch.FindsAnyIn(expression);
#else
        true;
#endif

    private static bool IsSpan(Type type) =>
        type.IsGenericType
        && type.GetGenericTypeDefinition() is var definition
        && (definition == typeof(Span<>) || definition == typeof(ReadOnlySpan<>));
}
