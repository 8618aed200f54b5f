using Memoize.Fody.Planning.Helpers;
using Memoize.Fody.Planning.Options;

namespace Memoize.Fody.Planning.Keys;

/// <summary>Chooses the parts of a key from the parameters' types and attributes, or from <c>Key</c>.</summary>
internal static class KeyPlanner
{
    private static readonly string[] Comparisons =
        [AttributeNames.WeakKey, AttributeNames.KeyComparer, AttributeNames.ValueKey];

    public static KeyPlan Plan(Signature signature, MemoOptions options, HelperBinder helpers, List<Error> errors)
    {
        errors.AddRange(signature.Parameters.Select(parameter => FindConflict(parameter, options)).OfType<Error>());
        var parts = new PartPlanner(signature.Method.DeclaringType);
        var self = signature.Receiver == Receiver.Struct && !options.IgnoreThis
            ? parts.For(signature.Method.DeclaringType.Self())
            : null;
        if (options.Key is not null)
        {
            return helpers.BindKey(options.Key) is var (selector, arguments)
                ? new KeyPlan(self, arguments, selector, [parts.For(selector.ReturnType)], options.VaryByCulture)
                : new KeyPlan(self, [], null, [], options.VaryByCulture);
        }

        var inputs = signature.Parameters.Where(parameter => parameter.Role == Role.Key).ToList();
        return new(self, inputs, null, [.. inputs.Select(p => PartOf(p, parts, errors))], options.VaryByCulture);
    }

    private static Error? FindConflict(ParameterPlan parameter, MemoOptions options)
    {
        var marks = Comparisons.Where(parameter.Definition.HasAttribute)
            .Select(name => $"[{name.Split('.')[1].Replace("Attribute", "")}]").ToList();
        var reason = marks switch
        {
            [] => null,
            [var one, var other, ..] => $"has both {one} and {other}, which compare in different ways. Keep one",
            _ when parameter.Role != Role.Key => $"is not part of the key, so {marks[0]} has no effect. Remove it",
            _ when options.Key is not null => $"has {marks[0]}, but Key replaces the parameters as the key. Keep one",
            _ => null,
        };
        return reason is null ? null : OptionErrors.ConflictingAttributes(parameter.Name, reason);
    }

    private static KeyPart PartOf(ParameterPlan parameter, PartPlanner parts, List<Error> errors)
    {
        var type = parameter.Type;
        if (parameter.Definition.HasAttribute(AttributeNames.WeakKey))
        {
            return type.IsReferenceType() ? new WeakPart(type) : Refuse(OptionErrors.WeakValue(parameter.Name));
        }

        return parameter.Definition.Attribute(AttributeNames.KeyComparer)?.ConstructorArguments[0] switch
        {
            null when parameter.Definition.HasAttribute(AttributeNames.ValueKey) => type.IsStackOnly()
                ? Refuse(OptionErrors.ConflictingAttributes(
                    parameter.Name, "is a span, which [ValueKey] cannot hold. Mark the class of its items instead"))
                : new WrappedPart(type, WrappedPart.ByValue),
            null => parts.For(type),
            { Value: int comparison } =>
                type.OpenName() == "System.String" && Enum.IsDefined(typeof(StringComparison), comparison)
                    ? new TextPart(type, (StringComparison)comparison)
                    : Refuse(OptionErrors.BadComparison(parameter.Name)),
            { Value: var comparer } => ComparerBinder.Bind(comparer as TypeReference, type)
                ?? Refuse(OptionErrors.BadComparer(parameter.Name, type)),
        };

        KeyPart Refuse(Error error)
        {
            errors.Add(error);
            return new AnyPart(type);
        }
    }
}
