using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Memoize.Keys;

/// <summary>Compiles the steps of a rule that reads fields. Nothing else in a key uses expression trees.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = CompiledRuleBook.NeedsDynamicCode)]
internal static class StepCompiler
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Delegate Compile(Type type, List<RuleStep> steps)
    {
        var writer = Expression.Parameter(typeof(KeyWriter), "writer");
        var value = Expression.Parameter(type, "value");
        var calls = steps.Select(Expression (step) =>
            Expression.Call(step.Writer, writer, Expression.Convert(Read(value, step.Source), step.Parameter)));
        var action = typeof(Action<,>).MakeGenericType(typeof(KeyWriter), type);
        return Expression.Lambda(action, Expression.Block(calls.Append(Expression.Empty())), writer, value).Compile();
    }

    private static Expression Read(Expression value, MemberInfo? source) => source switch
    {
        // Expressions have no pointer types.
        FieldInfo field when TypeFacts.IsPointer(field.FieldType) => Expression.Invoke(
            Expression.Constant(new Func<object, object?>(field.GetValue)), Expression.Convert(value, typeof(object))),
        FieldInfo field => Expression.Field(value, field),
        MethodInfo method => Expression.Call(value, method),
        _ => value,
    };
}
