using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Storage;

/// <summary>
/// The JSON of everything that is stored. It is generated at compile time, which keeps start-up short.
/// </summary>
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(Ledger))]
[JsonSerializable(typeof(StageRecord))]
[JsonSerializable(typeof(Schema))]
[JsonSerializable(typeof(Stamp))]
[JsonSerializable(typeof(ProjectItems))]
[JsonSerializable(typeof(ImmutableArray<Origin>))]
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class StoredJson : JsonSerializerContext
{
    private static readonly StoredJson Styled = new(new JsonSerializerOptions
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new FactsAsObject(), new JsonStringEnumConverter<ColumnType>(JsonNamingPolicy.SnakeCaseLower) },
    });

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Info<T>());

    /// <summary>Null where the text is not JSON of that shape.</summary>
    public static T? Read<T>(ReadOnlySpan<byte> json)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(json, Info<T>());
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>An object, with a <see cref="Seal"/> as its last property.</summary>
    public static byte[] Sealed<T>(T value, string name)
    {
        // Never as a string, since a large sweep's ledger has hundreds of megabytes.
        using var json = new MemoryStream();
        JsonSerializer.Serialize(json, value, Info<T>());
        json.Position -= "\n}".Length;
        json.Write(Encoding.UTF8.GetBytes($",\n  \"seal\": \"{Seal.Blank}\"\n}}\n"));
        Seal.Apply(json, name);
        return json.ToArray();
    }

    /// <summary>Whether two values are written alike. Neither text is held.</summary>
    public static bool AreAlike<T>(T one, T other) => HashOf(one).SequenceEqual(HashOf(other));

    /// <summary>Null unless the seal holds.</summary>
    public static T? Unsealed<T>(byte[] bytes, string name)
        where T : class => Seal.Holds(new MemoryStream(bytes), name) ? Read<T>(bytes) : null;

    private static byte[] HashOf<T>(T value)
    {
        using var hash = SHA256.Create();
        using (var sink = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
            JsonSerializer.Serialize(sink, value, Info<T>());
        return hash.Hash!;
    }

    private static JsonTypeInfo<T> Info<T>() => (JsonTypeInfo<T>)Styled.GetTypeInfo(typeof(T))!;

    private sealed class FactsAsObject : JsonConverter<ImmutableArray<Fact>>
    {
        public override ImmutableArray<Fact> Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var members = JsonElement.ParseValue(ref reader).EnumerateObject();
            return [.. members.Select(member => new Fact(member.Name, member.Value.ToString()))];
        }

        public override void Write(Utf8JsonWriter writer, ImmutableArray<Fact> value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            foreach (var fact in value)
                writer.WriteString(fact.Name, fact.Value);
            writer.WriteEndObject();
        }
    }
}
