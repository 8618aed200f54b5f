using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;

namespace Memoize.Keys;

/// <summary>
/// Tells, without allocating, that no field of an object has been assigned. The properties of a format object cannot
/// tell that, since they copy their arrays. Without dynamic code the answer is always that it may have changed.
/// </summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = CompiledRuleBook.NeedsDynamicCode)]
internal static class FieldWatch<T>
    where T : class
{
    private static Func<T, object?[], bool>? s_isUnchanged;

    private static bool CanCompile =>
#if NET
        System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported;
#else
        true;
#endif

    private static FieldInfo[] Fields => field ??= RuleBuilder.FieldsOf(typeof(T));

    public static object?[]? Note(T target) => CanCompile ? [.. Fields.Select(f => f.GetValue(target))] : null;

    public static bool IsUnchanged(T target, object?[]? noted) =>
        CanCompile && noted is not null && (s_isUnchanged ??= Compile())(target, noted);

    private static Func<T, object?[], bool> Compile()
    {
        var target = Expression.Parameter(typeof(T), "target");
        var noted = Expression.Parameter(typeof(object[]), "noted");
        var all = Fields
            .Select(member => Expression.Field(target, member))
            .Select((now, i) => AreSame(now, Expression.ArrayIndex(noted, Expression.Constant(i))))
            .Aggregate(Expression.AndAlso);
        return Expression.Lambda<Func<T, object?[], bool>>(all, target, noted).Compile();
    }

    private static Expression AreSame(Expression now, Expression noted) =>
        !now.Type.IsValueType ? Expression.ReferenceEqual(now, noted)
        : now.Type.IsPrimitive || now.Type.IsEnum ? Expression.Equal(now, Expression.Convert(noted, now.Type))
        : Expression.Call(((Func<object, object, bool>)Equals).Method, Expression.TypeAs(now, typeof(object)), noted);
}
