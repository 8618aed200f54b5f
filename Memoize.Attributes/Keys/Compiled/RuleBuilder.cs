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
            Expression member = IsPointer(field.FieldType) ? ReadPointer(field) : Expression.Field(Value, field);
            Add(member, nameof(Writers.Value), member.Type);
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

    // Expressions have no pointer types.
    private InvocationExpression ReadPointer(FieldInfo field)
    {
        Func<object, IntPtr> read = owner => AddressIn(field.GetValue(owner));
        return Expression.Invoke(Expression.Constant(read), Expression.Convert(Value, typeof(object)));
    }

    private static unsafe IntPtr AddressIn(object? boxed) =>
        boxed is Pointer ? (IntPtr)Pointer.Unbox(boxed) : (IntPtr?)boxed ?? default;

    private Delegate Compile(Type action)
    {
        var writer = Expression.Parameter(typeof(KeyWriter), "writer");
        var calls = _steps.Select(Expression (step) =>
            Expression.Call(step.Writer, writer, Expression.Convert(step.Argument, ParameterOf(step.Writer))));
        return Expression.Lambda(action, Expression.Block(calls.Append(Expression.Empty())), writer, Value).Compile();
    }
}
