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
        Signature = string.Join(",", all.Select(parameter => parameter.Name));
        KeyMethod = method.GetCustomAttribute<MemoizeAttribute>(inherit: false)?.Key;
        _parameters = KeyMethod is null ? Array.FindAll(all, IsInKey) : [];
    }

    /// <summary>It tells most overloads apart, and is the same for all instantiations.</summary>
    public string Signature { get; } = "";

    /// <summary>The method that <c>Key</c> names, whose result stands for the parameters.</summary>
    public string? KeyMethod { get; }

    public static KeyParameters Of(Member member)
    {
        try
        {
            var method = MethodBase.GetMethodFromHandle(member.Options.Method, member.Options.DeclaringType);
            return method is null ? new() : new(method);
        }
        catch (Exception)
        {
            // Trimming and NativeAOT may have left no metadata, and a log line must not fail the call.
            return new();
        }
    }

    /// <summary>Such as <c>'a' or 'b'</c>, for those whose declared type passes a test. Null if none does.</summary>
    public string? Name(Func<Type, bool> test) => Name(_parameters.Where(parameter => test(TypeOf(parameter))));

    /// <summary>The same, among those that no attribute gives a rule of their own.</summary>
    public string? NameUnmarked(Func<Type, bool> test) => Name(_parameters.Where(parameter =>
        test(TypeOf(parameter))
        && !parameter.IsDefined(typeof(ValueKeyAttribute), inherit: false)
        && !parameter.IsDefined(typeof(KeyComparerAttribute), inherit: false)));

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
