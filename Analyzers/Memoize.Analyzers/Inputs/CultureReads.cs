namespace Memoize.Analyzers.Inputs;

/// <summary>
/// The ways to read the current culture, by name or by leaving out a format provider. Plain integers and string
/// searches are let pass: they differ in so few cultures that warnings would be noise.
/// </summary>
internal static class CultureReads
{
    public static bool Includes(IOperation operation, IMethodSymbol callee, string name)
    {
        var type = callee.ContainingType;
        return (type.FullName(), name) switch
        {
            ("System.Globalization.CultureInfo" or "System.Threading.Thread", "CurrentCulture" or "CurrentUICulture")
                or ("System.Globalization.NumberFormatInfo" or "System.Globalization.DateTimeFormatInfo", "CurrentInfo")
                or ("System.Globalization.RegionInfo", "CurrentRegion")
                or ("System.StringComparer", "CurrentCulture" or "CurrentCultureIgnoreCase") => true,
            _ when operation is not IInvocationOperation || NamesCulture(operation) => false,
            ("System.String" or "System.Char", "ToUpper" or "ToLower") => true,
            ("System.String", "Format" or "Concat") or ("System.Text.StringBuilder", "Append" or "AppendFormat") =>
                operation.Arguments().SelectMany(Values).Any(value => Varies(value.Type, format: null)),
            ("System.Convert", "ToString") => Varies(callee.Parameters[0].Type, format: null),
            ("System.Convert", "ToDouble" or "ToSingle" or "ToDecimal" or "ToDateTime") =>
                callee.Parameters[0].Type.SpecialType == SpecialType.System_String,
            (_, "Parse" or "TryParse") => Varies(type, format: null),
            (_, "ToString") => Varies(((IInvocationOperation)operation).Instance?.Type, FormatOf(operation)),
            (_, "ToShortDateString" or "ToLongDateString" or "ToShortTimeString" or "ToLongTimeString") => IsDate(type),
            _ => false,
        };
    }

    /// <summary>Describes a use of the culture that is not a call, or returns null.</summary>
    public static string? InText(IOperation operation) => operation switch
    {
        IFieldReferenceOperation { Field: { Name: "CurrentCulture" or "CurrentCultureIgnoreCase" } field }
            when field.ContainingType.FullName() == "System.StringComparison" => $"StringComparison.{field.Name}",
        IInterpolatedStringOperation text when text.Parts.Any(HoleVaries) && !HasProvider(text) =>
            "an interpolated string",
        IBinaryOperation { Type.SpecialType: SpecialType.System_String } sum
            when AnyVaries(sum.LeftOperand, sum.RightOperand) => "string concatenation",
        ICompoundAssignmentOperation { Type.SpecialType: SpecialType.System_String } sum when AnyVaries(sum.Value) =>
            "string concatenation",
        _ => null,
    };

    private static bool AnyVaries(params IOperation[] values) =>
        values.Any(value => Varies(value.WithoutConversions().Type, format: null));

    private static bool HoleVaries(IInterpolatedStringContentOperation part) => part switch
    {
        IInterpolationOperation hole =>
            Varies(hole.Expression.WithoutConversions().Type, hole.FormatString?.ConstantValue.Value as string),
        IInterpolatedStringAppendOperation { AppendCall: IInvocationOperation { Arguments: [var value, ..] } call } =>
            Varies(value.Value.Type, FormatOf(call)),
        _ => false,
    };

    // A FormattableString is formatted later, and a handler by the provider that is passed beside it.
    private static bool HasProvider(IInterpolatedStringOperation text) =>
        text.Parent is IConversionOperation { Type.Name: "FormattableString" or "IFormattable" }
        || (text.Ancestors().FirstOrDefault(outer => outer is not IInterpolatedStringAdditionOperation)
            is IInterpolatedStringHandlerCreationOperation { Parent.Parent: { } call } && NamesCulture(call));

    private static bool NamesCulture(IOperation call) => call.Arguments().Any(argument =>
        argument.Parameter?.Type.IsA("System.IFormatProvider") == true
        && argument.Value.WithoutConversions().ConstantValue is not { HasValue: true, Value: null });

    private static string? FormatOf(IOperation call) => call.Arguments()
        .FirstOrDefault(argument => argument.Parameter?.Name == "format")?.Value.ConstantValue.Value as string;

    private static IEnumerable<IOperation> Values(IArgumentOperation argument) =>
        (argument.ArgumentKind is ArgumentKind.Explicit or ArgumentKind.DefaultValue
            ? [argument.Value]
            : (argument.Value.WithoutConversions() is IArrayCreationOperation { Initializer: { } items }
                ? items
                : argument.Value.WithoutConversions()).ChildOperations.AsEnumerable())
        .Select(value => value.WithoutConversions());

    private static bool Varies(ITypeSymbol? type, string? format) => type?.WithoutNullable() switch
    {
        null => false,
        var date when IsDate(date) => format is not ("o" or "O" or "r" or "R" or "s" or "u"),
        { SpecialType: SpecialType.System_Decimal or SpecialType.System_Single or SpecialType.System_Double } => true,
        { SpecialType: >= SpecialType.System_SByte and <= SpecialType.System_UInt64 } =>
            format is ['C' or 'c' or 'E' or 'e' or 'F' or 'f' or 'N' or 'n' or 'P' or 'p', ..]
            || format?.IndexOfAny([',', '.']) >= 0,
        _ => false,
    };

    private static bool IsDate(ITypeSymbol type) =>
        type.FullName() is "System.DateTime" or "System.DateTimeOffset" or "System.DateOnly" or "System.TimeOnly";
}
