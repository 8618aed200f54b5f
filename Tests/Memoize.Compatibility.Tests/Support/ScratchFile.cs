using Microsoft.Data.Sqlite;

namespace Compatibility.Support;

/// <summary>A SQLite file in a folder of its own.</summary>
internal sealed class ScratchFile : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("memoize");

    public string Path => System.IO.Path.Combine(_folder.FullName, Files.Results);

    public static ScratchFile CopyOfReleased()
    {
        var file = new ScratchFile();
        File.WriteAllBytes(file.Path, File.ReadAllBytes(Files.Released(Files.Results)));
        return file;
    }

    public List<string> Column(string query)
    {
        using var connection = new SqliteConnection($"Data Source={Path};Pooling=False");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = query;
        using var reader = command.ExecuteReader();
        return [.. reader.Cast<System.Data.IDataRecord>().Select(row => $"{row[0]}")];
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
