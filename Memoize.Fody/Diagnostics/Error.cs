using System.Globalization;

namespace Memoize.Fody.Diagnostics;

/// <summary>Why the build stops, and what to do. Every number has a row in docs/errors.md.</summary>
internal sealed record Error(int Number, string Message)
{
    // A weaver cannot set MSBuild's diagnostic code, so the code leads the text.
    public string Code => "MEMO" + Number.ToString("000", CultureInfo.InvariantCulture);
}
