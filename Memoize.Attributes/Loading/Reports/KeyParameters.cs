using System.Reflection;
using Memoize.Storage;

namespace Memoize.Loading;

/// <summary>The parameters that make a member's key, as far as reflection still shows them.</summary>
internal sealed class KeyParameters
{
    private readonly ParameterInfo[] _parameters = [];

    private KeyParameters()
    {
    }

    private KeyParameters(MethodBase method)
    {
        var all = method.GetParameters();
        Identity = IdentityOf(method);
        KeyMethod = method.GetCustomAttribute<MemoizeAttribute>(inherit: false)?.Key;
        _parameters = KeyMethod is null ? Array.FindAll(all, IsInKey) : [];
    }

    public static KeyParameters Unknown { get; } = new();

    /// <summary>It tells members of one name apart, and is the same for all instantiations.</summary>
    public string Identity { get; } = "";

    /// <summary>The method that <c>Key</c> names, whose result stands for the parameters.</summary>
    public string? KeyMethod { get; }

    public static KeyParameters Of(Member member) =>
        MethodBase.GetMethodFromHandle(member.Options.Method, member.Options.DeclaringType) is { } method
            ? new(method)
            : Unknown;

    /// <summary>Such as <c>'a' or 'b'</c>, for those whose declared type passes a test. Null if none does.</summary>
    public string? Name(Func<Type, bool> test) => Name(_parameters.Where(parameter => test(TypeOf(parameter))));

    /// <summary>The same, among those that no attribute gives a rule of their own.</summary>
    public string? NameUnmarked(Func<Type, bool> test) => Name(_parameters.Where(parameter =>
        test(TypeOf(parameter))
        && !parameter.IsDefined(typeof(ValueKeyAttribute), inherit: false)
        && !parameter.IsDefined(typeof(KeyComparerAttribute), inherit: false)));

    private static string IdentityOf(MethodBase method)
    {
        try
        {
            return $"{method.MetadataToken} {method.Module.ModuleVersionId}";
        }
        catch (InvalidOperationException)
        {
            // NativeAOT has no tokens.
            return string.Join(",", method.GetParameters().Select(parameter => parameter.Name));
        }
    }

    private static string? Name(IEnumerable<ParameterInfo> parameters) =>
        string.Join(" or ", parameters.Select(parameter => $"'{parameter.Name}'")) is { Length: > 0 } names
            ? names
            : null;

    private static Type TypeOf(ParameterInfo parameter) =>
        parameter.ParameterType is { IsByRef: true } type ? type.GetElementType()! : parameter.ParameterType;

    // The compiler passes a local function its captured variables in a parameter without a name.
    private static bool IsInKey(ParameterInfo parameter) =>
        !string.IsNullOrEmpty(parameter.Name)
        && !(parameter.IsOut && parameter.ParameterType.IsByRef)
        && TypeOf(parameter) != typeof(CancellationToken)
        && !parameter.IsDefined(typeof(NotKeyAttribute), inherit: false);
}
