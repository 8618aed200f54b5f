using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>A method or getter that is marked <c>[Memoize]</c>. Unwoven, it has no cache.</summary>
internal sealed record MarkedMember(MethodDefinition Method, CustomAttribute Mark, CachedMethod? Cached)
{
    public IEnumerable<ParameterDefinition> KeyParameters => Method.Parameters.Where(parameter =>
        !(parameter is { IsOut: true, IsIn: false } && parameter.ParameterType.Referent() is not null)
        && parameter.Attribute("Memoize.NotKeyAttribute") is null
        && (parameter.ParameterType.Referent() ?? parameter.ParameterType).FullName
            != "System.Threading.CancellationToken");

    // The compiler puts a lambda that captures nothing on the one instance of a class named <>c.
    public bool IsKeyedByThis => Method.HasThis && Option("IgnoreThis") is not true
        && (Method.DeclaringType.IsClosure() || !Method.DeclaringType.Name.StartsWith("<>c", StringComparison.Ordinal));

    public object? Option(string name) => Mark.Properties.FirstOrDefault(option => option.Name == name).Argument.Value;
}
