using System.Text.RegularExpressions;

namespace Memoize.Fody.Diagnostics;

/// <summary>One declaration of a type in a source file.</summary>
internal sealed class SourceType(string fullName, string name, string path, string text, int start, SourceType? outer)
{
    private readonly List<SourceType> _nested = [];
    private readonly int _start = start;
    private int _end = text.Length;

    /// <summary>With its namespace, its outer types and each one's arity, as in <c>Shop.Cart`0.Line`1</c>.</summary>
    public string FullName => fullName;

    public string Name => name;

    public SequencePoint Header => PointAt(_start);

    public static string FullNameOf(TypeDefinition type)
    {
        var arity = type.GenericParameters.Count - (type.DeclaringType?.GenericParameters.Count ?? 0);
        var scope = type.DeclaringType is { } declaring ? FullNameOf(declaring) : type.Namespace;
        return $"{scope}.{DisplayNames.Simple(type)}`{arity}".TrimStart('.');
    }

    public void EndAt(int index)
    {
        _end = index;
        outer?._nested.Add(this);
    }

    /// <summary>Where the pattern's group "at" matches in its members, outside nested types and strings.</summary>
    public IEnumerable<SequencePoint> Find(Regex pattern)
    {
        var own = text.ToCharArray(_start, _end - _start);
        foreach (var nested in _nested)
        {
            Array.Clear(own, nested._start - _start, nested._end - nested._start);
        }

        var code = Regex.Replace(new string(own), SourceOutline.Literal, literal => new string(' ', literal.Length));
        return pattern.Matches(code).Cast<Match>().Select(match => PointAt(_start + match.Groups["at"].Index));
    }

    private SequencePoint PointAt(int index)
    {
        var line = 1 + text.Take(index).Count(character => character == '\n');
        var column = index - text.LastIndexOf('\n', index);
        return new SequencePoint(Instruction.Create(OpCodes.Nop), new Document(path))
        {
            StartLine = line,
            EndLine = line,
            StartColumn = column,
            EndColumn = column,
        };
    }
}
