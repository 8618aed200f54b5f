namespace Benchmarks;

internal sealed class Options
{
    public const string Usage = "[--filter TEXT]... [--skip TEXT]... [--processes N] [--traces FOLDER] [--full]";

    private readonly List<string> _filters = [];
    private readonly List<string> _skips = [];

    public List<string> Parts { get; } = [];

    public int Processes { get; private set; } = 5;

    public string? Traces { get; private set; }

    public bool IsFullLength { get; private set; }

    public static Options Parse(string[] arguments, string[] parts)
    {
        var options = new Options();
        var words = new Queue<string>(arguments);
        while (words.TryDequeue(out var word))
        {
            string Value() =>
                words.TryDequeue(out var value) ? value : throw new UsageException($"{word} needs a value.");
            switch (word)
            {
                case "--filter":
                    options._filters.Add(Value());
                    break;
                case "--skip":
                    options._skips.Add(Value());
                    break;
                case "--processes":
                    options.Processes = Count(Value());
                    break;
                case "--traces":
                    options.Traces = TraceFolder(Value());
                    break;
                case "--full":
                    options.IsFullLength = true;
                    break;
                default:
                    options.Parts.Add(parts.Contains(word) ? word : throw new UsageException($"Cannot use '{word}'."));
                    break;
            }
        }

        options.Parts.AddRange(options.Parts.Count == 0 ? parts : []);
        return options;
    }

    /// <summary>Whether to run the row that goes by these names. Case and backticks do not count.</summary>
    public bool Selects(params string[] names)
    {
        bool Matches(string text) => names.Any(
            name => name.Replace("`", "").Contains(text.Replace("`", ""), StringComparison.OrdinalIgnoreCase));
        return (_filters.Count == 0 || _filters.Exists(Matches)) && !_skips.Exists(Matches);
    }

    private static int Count(string text) => int.TryParse(text, out var count) && count > 0
        ? count
        : throw new UsageException($"'{text}' is not a number of processes. Give 1 or more.");

    private static string TraceFolder(string path) =>
        Directory.Exists(path) && Directory.GetFiles(path, "*.txt.gz").Length > 0
            ? path
            : throw new UsageException(
                $"'{path}' holds no traces. Name a folder of *.txt.gz files with one integer per line.");
}
