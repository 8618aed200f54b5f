using System.Reflection;
using System.Runtime.CompilerServices;
using Memoize.CompilerServices;

namespace Tests.Verifying;

/// <summary>Has the runtime compile woven code without running it, also the paths that no test takes.</summary>
internal sealed class JitCompiler(Assembly assembly)
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Static | BindingFlags.Instance;

    private readonly Type[] _candidates =
    [
        typeof(long), typeof(string), typeof(object), typeof(List<long>), typeof(List<string>), typeof(DayOfWeek),
        .. assembly.GetTypes().Where(type => !type.IsGenericType && !(type.IsAbstract && type.IsSealed)),
    ];

    /// <summary>Compiles the generated classes and the types that hold them. Returns the number of methods.</summary>
    public int CompileWovenTypes()
    {
        var generated = assembly.GetTypes()
            .Where(type => type is { IsNested: true } && type.BaseType?.Namespace == typeof(MethodTraits).Namespace)
            .Where(type => type.Name.StartsWith('<'))
            .ToList();
        Assert.All(generated.Union(generated.Select(type => type.DeclaringType!)), Compile);
        return generated.Count(type => type.GetField("Instance") is not null);
    }

    private void Compile(Type declared)
    {
        var compiled = new HashSet<int>();
        foreach (var type in Instantiations(declared, declared.GetGenericArguments(), declared.MakeGenericType))
        {
            var methods = MethodsOf(type).SelectMany(method => method is MethodInfo { IsGenericMethod: true } generic
                ? Instantiations<MethodBase>(generic, generic.GetGenericArguments(), generic.MakeGenericMethod)
                : [method]);
            foreach (var method in methods)
            {
                var arguments = type.GetGenericArguments()
                    .Concat(method.IsGenericMethod ? method.GetGenericArguments() : []);
                RuntimeHelpers.PrepareMethod(method.MethodHandle, [.. arguments.Select(each => each.TypeHandle)]);
                compiled.Add(method.MetadataToken);
            }
        }

        var missed = MethodsOf(declared).FirstOrDefault(method => !compiled.Contains(method.MetadataToken));
        Assert.True(missed is null, $"No type here meets the constraints of {missed}. Add one to the candidates.");
    }

    private static IEnumerable<MethodBase> MethodsOf(Type type) =>
        type.GetMembers(Declared).OfType<MethodBase>().Where(method => method.GetMethodBody() is not null);

    // Structs and classes are compiled apart, so each kind is tried first once.
    private List<T> Instantiations<T>(T open, Type[] parameters, Func<Type[], T> close)
        where T : MemberInfo
    {
        return parameters.Length == 0
            ? [open]
            : [.. new[] { First(structs: true), First(structs: false) }.OfType<T>().Distinct()];

        T? First(bool structs) => parameters
            .Aggregate((IEnumerable<Type[]>)[[]], (lists, parameter) =>
                from list in lists
                from type in _candidates.Where(type => MayBe(parameter, type)).OrderBy(t => t.IsValueType != structs)
                select (Type[])[.. list, type])
            .Select(TryClose)
            .FirstOrDefault(instance => instance is not null);

        T? TryClose(Type[] arguments)
        {
            try
            {
                return close(arguments);
            }
            catch (ArgumentException)
            {
                return null;
            }
        }
    }

    // A quick sieve. The runtime has the last word.
    private static bool MayBe(Type parameter, Type type) =>
        !type.IsByRefLike
        && !parameter.GenericParameterAttributes.HasFlag(type.IsValueType
            ? GenericParameterAttributes.ReferenceTypeConstraint
            : GenericParameterAttributes.NotNullableValueTypeConstraint)
        && parameter.GetGenericParameterConstraints().All(bound => bound.ContainsGenericParameters
            ? !bound.IsInterface || type.GetInterfaces().Append(type).Any(other => other.Name == bound.Name)
            : bound.IsAssignableFrom(type));
}
