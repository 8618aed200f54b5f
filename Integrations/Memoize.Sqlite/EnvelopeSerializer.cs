using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ZiggyCreatures.Caching.Fusion.Serialization;

namespace Memoize.Sqlite;

/// <summary>Writes FusionCache's envelope around an entry's bytes, with the framework's own JSON library.</summary>
internal sealed class EnvelopeSerializer : IFusionCacheSerializer
{
    // PublishAot and PublishTrimmed turn the default resolver off, also in a build that is never published.
    private static readonly JsonSerializerOptions s_options =
        new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    public byte[] Serialize<T>(T? obj) => JsonSerializer.SerializeToUtf8Bytes(obj, s_options);

    public T? Deserialize<T>(byte[] data) => JsonSerializer.Deserialize<T>(data, s_options);

    public ValueTask<byte[]> SerializeAsync<T>(T? obj, CancellationToken token = default) => new(Serialize(obj));

    public ValueTask<T?> DeserializeAsync<T>(byte[] data, CancellationToken token = default) =>
        new(Deserialize<T>(data));
}
