namespace Memoize.Analyzers.Tests.Inputs;

public class CultureTests
{
    [Theory]
    [InlineData("[Memoize] string F() => {|MEMO103:CultureInfo.CurrentUICulture|}.Name;")]
    [InlineData("[Memoize] string F(double x) => x.ToString({|MEMO103:CultureInfo.CurrentCulture|});")]
    [InlineData("""[Memoize] string F(decimal x) => {|MEMO103:x.ToString("C")|};""")]
    [InlineData("""[Memoize] string F(int x) => {|MEMO103:x.ToString("N0")|};""")]
    [InlineData("""[Memoize] string F(DateTime x) => {|MEMO103:x.ToString("D", null)|};""")]
    [InlineData("""[Memoize] string F(double? x) => {|MEMO103:$"{x} m"|};""")]
    [InlineData("""[Memoize] string F(double x) => {|MEMO103:"m: " + x|};""")]
    [InlineData("""[Memoize] string F(double x) => {|MEMO103:string.Format("{0}{1}{2}{3}", 1, 2, 3, x)|};""")]
    [InlineData("""[Memoize] string F(double x) => new StringBuilder().Append({|MEMO103:$"{x}"|}).ToString();""")]
    [InlineData("[Memoize] string F(string x) => {|MEMO103:x.ToUpper()|};")]
    [InlineData("[Memoize] bool F(string x, out double y) => {|MEMO103:double.TryParse(x, out y)|};")]
    [InlineData("""
        [Memoize] bool F(string x) => x.Equals("i", {|MEMO103:StringComparison.CurrentCultureIgnoreCase|});
        """)]
    [InlineData("""[Memoize(ExpireAfter = "1s")] double F(string x) => {|MEMO103:Convert.ToDouble(x)|};""")]
    public Task Reading_the_current_culture_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("""[Memoize(VaryByCulture = true)] string F(decimal x) => $"{x:C} {CultureInfo.CurrentUICulture}";""")]
    [InlineData("[Memoize] string F(double x) => x.ToString(CultureInfo.InvariantCulture);")]
    [InlineData("""[Memoize] string F(double x, CultureInfo culture) => x.ToString("N", culture);""")]
    [InlineData("""[Memoize] string F(int x, string y) => $"{x} {y} {x:X4}" + x + x.ToString();""")]
    [InlineData("""[Memoize] string F(DateTime x) => x.ToString("O") + $"{x:s}";""")]
    [InlineData("""[Memoize] string F(double x) => FormattableString.Invariant($"{x}");""")]
    [InlineData("""[Memoize] string F(double x) => string.Create(CultureInfo.InvariantCulture, $"{x}" + $"{x}");""")]
    [InlineData("""[Memoize] string F(double x) => string.Format(CultureInfo.InvariantCulture, "{0}", x);""")]
    [InlineData("[Memoize] string F(string x) => x.ToUpperInvariant();")]
    [InlineData("[Memoize] int F(string x) => int.Parse(x);")]
    [InlineData("""[Memoize] double F(double x) { Console.Error.WriteLine($"computing {x}"); return x; }""")]
    [InlineData("[Memoize] int F() { CultureInfo.CurrentCulture = CultureInfo.InvariantCulture; return 1; }")]
    [InlineData("""
        [Memoize(Key = nameof(K))] string F(double x) => $"{x}";
        (double, string) K(double x) => (x, CultureInfo.CurrentCulture.Name);
        """)]
    public Task A_culture_that_is_named_or_in_the_key_is_not(string members) => Scenario.Check(members);
}
