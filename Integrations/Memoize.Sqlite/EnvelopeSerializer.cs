using System.Text.Json;
using ZiggyCreatures.Caching.Fusion.Serialization;

namespace Memoize.Sqlite;

/// <summary>Writes FusionCache's envelope around an entry's bytes, with the framework's own JSON library.</summary>
internal sealed class EnvelopeSerializer : IFusionCacheSerializer
{
    public byte[] Serialize<T>(T? obj) => JsonSerializer.SerializeToUtf8Bytes(obj);

    public T? Deserialize<T>(byte[] data) => JsonSerializer.Deserialize<T>(data);

    public ValueTask<byte[]> SerializeAsync<T>(T? obj, CancellationToken token = default) => new(Serialize(obj));

    public ValueTask<T?> DeserializeAsync<T>(byte[] data, CancellationToken token = default) =>
        new(Deserialize<T>(data));
}
