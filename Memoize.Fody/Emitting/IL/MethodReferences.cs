namespace Memoize.Fody.Emitting.IL;

/// <summary>
/// The woven module's references to methods. Every method calls the same few dozen, so each is made only once.
/// </summary>
internal sealed class MethodReferences(Func<TypeReference, TypeReference> import)
{
    private readonly Dictionary<Use, MethodReference> _made = [];

    /// <param name="method">The method.</param>
    /// <param name="owner">Its type, already imported.</param>
    public MethodReference Refer(MethodDefinition method, TypeReference owner)
    {
        var use = new Use(method, owner);
        if (!_made.TryGetValue(use, out var reference))
        {
            _made[use] = reference = Make(method, owner);
        }

        return reference;
    }

    private MethodReference Make(MethodDefinition method, TypeReference owner)
    {
        var reference = new MethodReference(method.Name, import(method.ReturnType), owner)
        {
            HasThis = method.HasThis,
            CallingConvention = method.CallingConvention,
        };
        foreach (var parameter in method.Parameters)
        {
            reference.Parameters.Add(new ParameterDefinition(import(parameter.ParameterType)));
        }

        foreach (var parameter in method.GenericParameters)
        {
            reference.GenericParameters.Add(new GenericParameter(parameter.Name, reference));
        }

        return reference;
    }

    private sealed record Use(MethodDefinition Method, TypeReference Owner)
    {
        public bool Equals(Use? other) => Method == other?.Method && HaveSameParts(Owner, other.Owner);

        public override int GetHashCode() => Hash(Method.GetHashCode(), Owner);

        private static bool HaveSameParts(TypeReference left, TypeReference right)
        {
            if (left is not GenericInstanceType first || right is not GenericInstanceType second)
            {
                return left == right;
            }

            var areSame = first.ElementType == second.ElementType;
            for (var index = 0; areSame && index < first.GenericArguments.Count; index++)
            {
                areSame = HaveSameParts(first.GenericArguments[index], second.GenericArguments[index]);
            }

            return areSame;
        }

        private static int Hash(int hash, TypeReference type) => type is GenericInstanceType instance
            ? instance.GenericArguments.Aggregate(Hash(hash, instance.ElementType), Hash)
            : unchecked((hash * 31) + type.GetHashCode());
    }
}
