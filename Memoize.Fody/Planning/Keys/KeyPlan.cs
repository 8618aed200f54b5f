namespace Memoize.Fody.Planning.Keys;

/// <summary>How a call becomes a key.</summary>
/// <param name="This">For the value of a struct.</param>
/// <param name="Inputs">The parameters that the key is made from.</param>
/// <param name="Selector">The method that <c>Key</c> names, which takes the inputs.</param>
/// <param name="Parts">One for the selector's result, or else one for each input.</param>
/// <param name="VariesByCulture">Whether the current cultures are the last part.</param>
internal sealed record KeyPlan(
    KeyPart? This,
    IReadOnlyList<ParameterPlan> Inputs,
    MethodUse? Selector,
    IReadOnlyList<KeyPart> Parts,
    bool VariesByCulture);
