using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Memoize.Keys;

/// <summary>A call of one of the <see cref="Writers"/>, with a field, a method's result or the whole value.</summary>
internal sealed record RuleStep(MethodInfo Writer, MemberInfo? Source)
{
    public Type Parameter => Writer.GetParameters()[1].ParameterType;
}

/// <summary>Joins calls of <see cref="Writers"/> into the rule of one type.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = CompiledRuleBook.NeedsDynamicCode)]
internal sealed class RuleBuilder(Type type)
{
    private readonly List<RuleStep> _steps = [];

    public Type Type => type;

    /// <summary>Passes the whole value to the named writer.</summary>
    public RuleBuilder Add(string writer, params Type[] typeArguments) => Add(null, writer, typeArguments);

    public RuleBuilder Add(MemberInfo? source, string writer, params Type[] typeArguments)
    {
        _steps.Add(new RuleStep(Writers.Named(writer, typeArguments), source));
        return this;
    }

    public RuleBuilder AddFields(IEnumerable<Type> declaring, string writer = nameof(Writers.Value))
    {
        foreach (var field in declaring.SelectMany(TypeFacts.FieldsOf))
        {
            _ = KeyFields.RoleOf(field) switch
            {
                FieldRole.NotKey => this,
                _ when TypeFacts.IsPointer(field.FieldType) => AddPointer(field),
                FieldRole.ByReference => Add(field, nameof(Writers.Reference)),
                _ => Add(field, writer, field.FieldType),
            };
        }

        return this;
    }

    // Delegates are enough for the common collections, which spares their first call the expression compiler.
    public KeyRule Build() => CompiledRuleBook.New(
        typeof(ContentRule<>),
        [type],
        _steps.Count != 0 && _steps.TrueForAll(CanBind)
            ? _steps.Select(Bind).Aggregate((first, second) => Delegate.Combine(first, second))
            : StepCompiler.Compile(type, _steps));

    // Only reflection can read a pointer field. Mono's follows the pointer, and may crash.
#if NET
    private RuleBuilder AddPointer(FieldInfo field) => Add(field, nameof(Writers.Value), typeof(object));
#else
    private RuleBuilder AddPointer(FieldInfo _) => Add(nameof(Writers.Unreadable));
#endif

    private bool CanBind(RuleStep step) =>
        step.Source is not FieldInfo && (!type.IsValueType || (step.Source is null && step.Parameter == type));

    private Delegate Bind(RuleStep step) => step.Source is null
        ? step.Writer.CreateDelegate(typeof(Action<,>).MakeGenericType(typeof(KeyWriter), type))
        : (Delegate)Writers.Named(nameof(Writers.ResultOf), type, step.Parameter)
            .Invoke(null, [step.Source, step.Writer])!;
}
