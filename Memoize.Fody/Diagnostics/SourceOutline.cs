using System.Text.RegularExpressions;

namespace Memoize.Fody.Diagnostics;

/// <summary>Divides the text of a file, which has no comments, among the types that it declares.</summary>
internal sealed class SourceOutline
{
    /// <summary>A raw, verbatim or ordinary string, or a character.</summary>
    public const string Literal = """
        (?<quotes>"{3,})[\s\S]*?\k<quotes>|@\$?"(""|[^"])*"|"(\\.|[^"\\\n])*"|'(\\.|[^'\n])'
        """;

    // The look-ahead passes over constraints, and over variables that are called "record".
    private static readonly Regex Token = new(
        Literal + @"|[{}();]|\bnamespace\s+(?<namespace>[\w.@]+)"
        + @"|\b(class|struct|interface|record(\s+(class|struct))?)\s+(?!(where|in|is|as|with|switch|select)\b)"
        + @"@?(?<type>\w+)(\s*<(?<parameters>[^>]*)>)?");

    private readonly List<SourceType> _types = [];
    private readonly Stack<Scope> _outer = new();
    private Scope _scope = new("", null, HoldsTypes: true);
    private Scope? _announced;

    private SourceOutline()
    {
    }

    public static List<SourceType> TypesIn(string path, string text)
    {
        var outline = new SourceOutline();
        for (var token = Token.Match(text); token.Success; token = token.NextMatch())
        {
            outline.Read(token, path, text);
        }

        return outline._types;
    }

    private void Read(Match token, string path, string text)
    {
        if (token.Groups["namespace"].Success)
        {
            _announced = new(_scope.Qualify(token.Groups["namespace"].Value.Replace("@", "")), null, HoldsTypes: true);
        }
        else if (token.Groups["type"].Success && _scope.HoldsTypes)
        {
            var parameters = token.Groups["parameters"];
            var name = token.Groups["type"].Value;
            var arity = parameters.Success ? parameters.Value.Split(',').Length : 0;
            var type = new SourceType(_scope.Qualify($"{name}`{arity}"), name, path, text, token.Index, _scope.Type);
            _types.Add(type);
            _announced = new(type.FullName, type, HoldsTypes: true);
        }
        else if (token.Value is "{" or "(")
        {
            // A primary constructor and its base's arguments stand between a type's name and its body.
            var opened = token.Value is "{" && _scope.HoldsTypes ? TakeAnnounced() : null;
            _outer.Push(_scope);
            _scope = opened ?? _scope with { HoldsTypes = false };
        }
        else if (token.Value is "}" or ")" && _outer.Count > 0)
        {
            (_scope.HoldsTypes ? _scope.Type : null)?.EndAt(token.Index);
            _scope = _outer.Pop();
        }
        else if (token.Value is ";" && _scope.HoldsTypes && TakeAnnounced() is { } bodiless)
        {
            bodiless.Type?.EndAt(token.Index);
            _scope = bodiless.Type is null ? bodiless : _scope;
        }
    }

    private Scope? TakeAnnounced()
    {
        var announced = _announced;
        _announced = null;
        return announced;
    }

    private sealed record Scope(string Name, SourceType? Type, bool HoldsTypes)
    {
        public string Qualify(string inner) => Name.Length == 0 ? inner : $"{Name}.{inner}";
    }
}
