using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;

namespace Memoize.Keys;

/// <summary>Joins calls of <see cref="Writers"/> into the rule of one type.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = CompiledRuleBook.NeedsDynamicCode)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = CompiledRuleBook.ReadsWhatIsLeft)]
internal sealed class RuleBuilder(Type type)
{
    private readonly List<(MethodInfo Writer, Expression Argument)> _steps = [];

    public Type Type => type;

    public ParameterExpression Value { get; } = Expression.Parameter(type, "value");

    public static FieldInfo[] FieldsOf(Type declaring) => declaring.GetFields(
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly);

    /// <summary>Passes the whole value to the named writer.</summary>
    public RuleBuilder Add(string writer, params Type[] typeArguments) => Add(Value, writer, typeArguments);

    public RuleBuilder Add(Expression argument, string writer, params Type[] typeArguments)
    {
        _steps.Add((Writers.Named(writer, typeArguments), argument));
        return this;
    }

    public RuleBuilder AddFields(IEnumerable<Type> declaring)
    {
        foreach (var field in declaring.SelectMany(FieldsOf))
        {
            if (IsPointer(field.FieldType))
            {
                AddPointer(field);
            }
            else
            {
                Add(Expression.Field(Value, field), nameof(Writers.Value), field.FieldType);
            }
        }

        return this;
    }

    public KeyRule Build()
    {
        var action = typeof(Action<,>).MakeGenericType(typeof(KeyWriter), type);

        // Arrays and lists need no new code, which saves loading the expression compiler.
        var write = _steps.Count == 1 && _steps[0].Argument == Value && TakesAsItIs(_steps[0].Writer)
            ? _steps[0].Writer.CreateDelegate(action)
            : Compile(action);
        return (KeyRule)Activator.CreateInstance(typeof(ContentRule<>).MakeGenericType(type), write)!;
    }

    public static bool IsPointer(Type type) =>
#if NET
        type.IsPointer || type.IsFunctionPointer;
#else
        type.IsPointer;
#endif

    private static Type ParameterOf(MethodInfo writer) => writer.GetParameters()[1].ParameterType;

    private bool TakesAsItIs(MethodInfo writer) => !type.IsValueType || ParameterOf(writer) == type;

    // Expressions have no pointer types, so reflection reads the field. Mono's follows the pointer, and may crash.
    private void AddPointer(FieldInfo field)
    {
#if NET
        Func<object, object?> read = field.GetValue;
        var address = Expression.Invoke(Expression.Constant(read), Expression.Convert(Value, typeof(object)));
        Add(address, nameof(Writers.Value), typeof(object));
#else
        Add(Expression.Constant(field), nameof(Writers.Unreadable));
#endif
    }

    private Delegate Compile(Type action)
    {
        var writer = Expression.Parameter(typeof(KeyWriter), "writer");
        var calls = _steps.Select(Expression (step) =>
            Expression.Call(step.Writer, writer, Expression.Convert(step.Argument, ParameterOf(step.Writer))));
        return Expression.Lambda(action, Expression.Block(calls.Append(Expression.Empty())), writer, Value).Compile();
    }
}
