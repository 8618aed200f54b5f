using Memoize.Fody.Finding;

namespace Memoize.Fody.Planning.Writers;

/// <summary>Matches a writer's parameters and <c>this</c> to the members that it names.</summary>
internal static class WriterPlanner
{
    public static WriterPlan Plan(Writer writer, MemberIndex index, ErrorLog log)
    {
        var (signature, errors) = (SignatureReader.Read(writer.Method), new List<Error>());
        if (!writer.Method.HasBody)
        {
            errors.Add(WriterErrors.NoBody);
        }
        else if (writer.Method.StateMachineAttribute() is not null && !signature.Result.IsAsync)
        {
            errors.Add(WriterErrors.NoEnd);
        }

        var finder = new TargetFinder(index, writer.Method);
        var targets = writer.Attributes
            .SelectMany(attribute => finder.Find(attribute, errors)
                .Select(target => Match(signature, target, attribute.IsSet("All"), errors)))
            .OfType<TargetPlan>().ToList();
        errors.ForEach(error => log.ReportWriter(writer.Method, error));
        return new WriterPlan(writer.Method, targets);
    }

    private static TargetPlan? Match(Signature writer, Target target, bool isAll, List<Error> errors)
    {
        var (method, owner) = (target.Method, target.Owner);
        var host = writer.Method.DeclaringType;

        // A struct is a part of its own members' keys. An interface's entries belong to a box that is not at hand.
        var passesThis = method.HasThis && host.Self().IsAssignableTo(owner) && (writer.Receiver == Receiver.Object
            || (writer.Receiver == Receiver.Struct && method.DeclaringType == host && !host.IsStackOnly()));
        if (method.HasThis && !passesThis && !DoesWithoutThis(target.Mark))
        {
            errors.Add(WriterErrors.NoInstance(target.Name, owner));
            return null;
        }

        var matcher = new TypeMatcher(method);
        var arguments = new List<ParameterPlan?>();
        foreach (var parameter in isAll ? [] : SignatureReader.Read(method).Parameters)
        {
            var type = Substitution.On(owner).Apply(parameter.Type);
            arguments.Add(parameter.Role != Role.Key ? null : writer.Inputs.FirstOrDefault(
                given => given.Name == parameter.Name && matcher.Match(type, given.Type)));
            if (parameter.Role == Role.Key && arguments[arguments.Count - 1] is null)
            {
                errors.Add(WriterErrors.Unmatched(target.Name, $"{DisplayNames.Of(type)} {parameter.Name}"));
                return null;
            }
        }

        var inScope = writer.Method.DeclaringType.GenericParameters.Concat(writer.Method.GenericParameters);
        if (matcher.Arguments(owner, inScope) is not { } typeArguments)
        {
            errors.Add(WriterErrors.UnknownTypeArguments(target.Name));
            return null;
        }

        return new TargetPlan(new MethodUse(method, owner, typeArguments), passesThis, isAll ? null : arguments);
    }

    // A Key method or a Store may be read from the instance.
    private static bool DoesWithoutThis(CustomAttribute mark) =>
        mark.IsSet("IgnoreThis") && !mark.Properties.Any(option => option.Name is "Key" or "Store");
}
