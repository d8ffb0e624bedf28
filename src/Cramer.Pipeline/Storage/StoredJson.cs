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
        var bytes = Encoding.UTF8.GetBytes($"{Write(value)[..^"\n}".Length]},\n  \"seal\": \"{Seal.Blank}\"\n}}\n");
        Seal.Apply(new MemoryStream(bytes), name);
        return bytes;
    }

    /// <summary>Null unless the seal holds.</summary>
    public static T? Unsealed<T>(byte[] bytes, string name)
        where T : class => Seal.Holds(new MemoryStream(bytes), name) ? Read<T>(bytes) : null;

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
