using Microsoft.Data.Sqlite;

namespace Memoize.Sqlite;

/// <summary>The file. It is opened on first use and again after any error, in case it has been mended.</summary>
/// <remarks>
/// SQLite's write-ahead log makes each statement atomic across processes and kills. A file that is damaged, or is
/// somebody else's, is never written or deleted: the path may be a mistake, and another process may have it open.
/// </remarks>
internal sealed class Database(string path, TimeSpan timeLimit) : IDisposable
{
    /// <summary>"Memo" in ASCII.</summary>
    private const long ApplicationId = 0x4D656D6F;
    private const long SchemaVersion = 1;

    private static readonly string s_schema = $"""
        CREATE TABLE entries (key TEXT PRIMARY KEY, value BLOB NOT NULL, expires INTEGER NOT NULL);
        CREATE INDEX entries_by_expiry ON entries (expires);
        CREATE TABLE messages (id INTEGER PRIMARY KEY AUTOINCREMENT, message BLOB NOT NULL);
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {SchemaVersion};
        """;

    private readonly object _gate = new();
    private SqliteConnection? _connection;
    private bool _isDisposed;

    /// <summary>Runs statements whose parameters are <c>$0</c>, <c>$1</c> and so on, and gives their rows.</summary>
    public List<object[]> Run(string sql, params object[] arguments)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            try
            {
                return Run(_connection ?? Open(), sql, arguments);
            }
            catch (Exception error)
            {
                Close();
                var remedy = error is InvalidDataException or SqliteException { SqliteErrorCode: 11 or 26 }
                    ? " Delete it to start afresh, or name another file."
                    : "";
                throw new IOException($"The file '{path}' cannot be used.{remedy}", error);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isDisposed = true;
            Close();
        }
    }

    private static List<object[]> Run(SqliteConnection connection, string sql, object[] arguments)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var index = 0; index < arguments.Length; index++)
        {
            command.Parameters.AddWithValue(FormattableString.Invariant($"${index}"), arguments[index]);
        }

        using var reader = command.ExecuteReader();
        var rows = new List<object[]>();
        do
        {
            while (reader.Read())
            {
                rows.Add(new object[reader.FieldCount]);
                reader.GetValues(rows[^1]);
            }
        }
        while (reader.NextResult());
        return rows;
    }

    private static bool IsEmpty(SqliteConnection connection) => Run(
        connection,
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) "
            + "FROM pragma_application_id, pragma_user_version",
        [])[0] switch
    {
        [0L, 0L, 0L] => true,
        [ApplicationId, SchemaVersion, _] => false,
        [ApplicationId, ..] => throw new InvalidDataException("Another version of Memoize.Sqlite made it."),
        _ => throw new InvalidDataException("It is a database of something else."),
    };

    private SqliteConnection Open()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? path);
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Pooling = false,
            DefaultTimeout = (int)Math.Ceiling(timeLimit.TotalSeconds),
        }.ConnectionString);
        _connection.Open();
        var wasEmpty = IsEmpty(_connection);
        Run(_connection, "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL", []);
        if (wasEmpty)
        {
            // Asked again under the write lock, since two processes may start at once.
            using var transaction = _connection.BeginTransaction();
            if (IsEmpty(_connection))
            {
                Run(_connection, s_schema, []);
            }

            transaction.Commit();
        }

        // The client waits for a busy file in steps of 150 ms. SQLite's own steps start at one.
        Run(_connection, "PRAGMA busy_timeout = 1000", []);
        return _connection;
    }

    private void Close()
    {
        _connection?.Dispose();
        _connection = null;
    }
}
