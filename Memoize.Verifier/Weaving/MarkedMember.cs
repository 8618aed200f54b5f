using Mono.Cecil;

namespace Memoize.Verifier.Weaving;

/// <summary>A method or getter that is marked <c>[Memoize]</c>. It has a site if it was woven.</summary>
internal sealed record MarkedMember(MethodDefinition Method, CustomAttribute Mark, Site? Site)
{
    public IEnumerable<ParameterDefinition> KeyParameters => Method.Parameters.Where(parameter =>
        !(parameter is { IsOut: true, IsIn: false } && parameter.ParameterType.Referent() is not null)
        && parameter.Attribute("Memoize.NotKeyAttribute") is null
        && (parameter.ParameterType.Referent() ?? parameter.ParameterType).FullName is not (
            "System.Threading.CancellationToken" or "System.Nullable`1<System.Threading.CancellationToken>"));

    public object? Option(string name) => Mark.Properties.FirstOrDefault(option => option.Name == name).Argument.Value;
}
