using System.Diagnostics;
using System.Text;
using Memoize;
using WordDiff;

Console.OutputEncoding = Encoding.UTF8;
if (args.Length == 0)
{
    Console.WriteLine($"Fib(90) = {Fibonacci.Fib(90)}");
    Console.WriteLine($"{Describe(Memo.For(Fibonacci.Fib))}{Environment.NewLine}");
    args = [Path.Combine(AppContext.BaseDirectory, "before.txt"), Path.Combine(AppContext.BaseDirectory, "after.txt")];
}

if (args.Length != 2)
{
    Console.Error.WriteLine("Name two text files, the old one first, or none to see an example.");
    return 2;
}

try
{
    var differ = new Differ(WordReader.Read(args[0]), WordReader.Read(args[1]));
    var clock = Stopwatch.StartNew();
    var edits = differ.FindEdits();
    clock.Stop();
    Console.WriteLine(DiffPrinter.Format(edits));
    Console.WriteLine($"{Environment.NewLine}{Describe(Memo.For(Differ.Kept))}, {clock.ElapsedMilliseconds} ms");
    return 0;
}
catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

static string Describe(MemoCache cache) => $"{cache.Name}: {cache.Stats.Hits} hits, {cache.Stats.Misses} misses";
