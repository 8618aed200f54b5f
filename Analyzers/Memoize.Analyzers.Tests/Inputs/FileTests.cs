namespace Memoize.Analyzers.Tests.Inputs;

public class FileTests
{
    [Theory]
    [InlineData("[Memoize] string F(string path) => {|MEMO105:File.ReadAllText(path)|};")]
    [InlineData("[Memoize] Task<string> F(string path) => {|MEMO105:File.ReadAllTextAsync(path)|};")]
    [InlineData("[Memoize] bool F(string path) => {|MEMO105:File.Exists(path)|};")]
    [InlineData("[Memoize] long F(string path) => {|MEMO105:new FileInfo(path).Length|};")]
    [InlineData("[Memoize] int F(string path) => {|MEMO105:Directory.GetFiles(path)|}.Length;")]
    [InlineData("""
        [Memoize] int F(string path) { using var text = {|MEMO105:new StreamReader(path)|}; return text.Read(); }
        """)]
    [InlineData("[Memoize] string F(string path) => {|MEMO105:System.Xml.Linq.XElement.Load(path)|}.Value;")]
    [InlineData("[Memoize] int F(string[] paths) => paths.Select({|MEMO105:File.ReadAllText|}).Count();")]
    [InlineData("""
        [Memoize] string F(string path) => {|MEMO105:Load(path)|}; string Load(string p) => File.ReadAllText(p);
        """)]
    [InlineData("""
        [Memoize] string F(string a, string b)
        { Memo.DependOnFile(a); return File.ReadAllText(a) + {|MEMO105:File.ReadAllText(b)|}; }
        """)]
    public Task Reading_a_file_is_reported(string members) => Scenario.Check(members);

    [Theory]
    [InlineData("[Memoize] string F(string path) { Memo.DependOnFile(path); return File.ReadAllText(path); }")]
    [InlineData("""
        [Memoize] string F(string path) { Memo.DependOnFile(Path.GetFullPath(path)); return File.ReadAllText(path); }
        """)]
    [InlineData("""
        [Memoize] string F(string path) { Watch(path); return File.ReadAllText(path); }
        void Watch(string p) => Memo.DependOnFile(p);
        """)]
    [InlineData("""
        [Memoize] string F(string path) => Load(path);
        string Load(string p) { Memo.DependOnFile(p); return File.ReadAllText(p); }
        """)]
    [InlineData("""[Memoize(ExpireAfter = "5s")] string F(string path) => File.ReadAllText(path);""")]
    [InlineData("""[Memoize] int F(string path) { File.AppendAllText(path, "ran"); return 1; }""")]
    [InlineData("[Memoize] int F(string path) { using var file = new FileStream(path, FileMode.Create); return 1; }")]
    [InlineData("[Memoize] int F(byte[] data) => new StreamReader(new MemoryStream(data)).Read();")]
    [InlineData("[Memoize] string F(string path) => Path.Combine(path, new FileInfo(path).Name);")]
    [InlineData("[Memoize] string F(string xml) => System.Xml.Linq.XElement.Parse(xml).Value;")]
    public Task A_file_that_is_depended_on_or_only_written_is_not(string members) => Scenario.Check(members);
}
