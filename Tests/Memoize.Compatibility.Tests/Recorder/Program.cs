using Fixtures.Shared;
using Memoize;
using Microsoft.Data.Sqlite;

using (SqliteMemo.Use(args[0]))
{
    await Recording.Make();
}

// The library keeps a row for a month. Only that date is changed, in the row and in FusionCache's envelope.
var never = new DateTime(9000, 1, 1, 0, 0, 0, DateTimeKind.Utc).Ticks;
using var connection = new SqliteConnection($"Data Source={args[0]};Pooling=False");
connection.Open();
using var command = connection.CreateCommand();
command.CommandText = $"""
    UPDATE entries SET expires = {never};
    UPDATE entries
        SET value = CAST(json_replace(CAST(value AS TEXT), '$.LogicalExpirationTimestamp', {never}) AS BLOB)
        WHERE key LIKE '%:entry:%';
    VACUUM;
    """;
command.ExecuteNonQuery();
