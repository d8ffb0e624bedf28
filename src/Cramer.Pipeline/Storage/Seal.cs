using System.Security.Cryptography;
using System.Text;

namespace Cramer.Pipeline.Storage;

/// <summary>
/// A checksum that a file carries near its end: the SHA-256 of the file's name and of all its other bytes. It shows any
/// flipped bit, truncation or swap of two files, with no need to parse them.
/// </summary>
internal static class Seal
{
    private const string Marker = "cramer-seal:";
    private const int Digits = 2 * SHA256.HashSizeInBytes;

    /// <summary>The last bytes of a file, in which the seal is sought. Only a little metadata follows it.</summary>
    private const int Tail = 1 << 16;

    /// <summary>What a writer puts where the seal will go.</summary>
    public static string Blank { get; } = Marker + new string('0', Digits);

    public static void Apply(Stream file, string name)
    {
        var at = Find(file) ?? throw new InvalidOperationException($"{name} has no place for a seal.");
        var seal = Compute(file, name, at);
        file.Position = at;
        file.Write(seal);
    }

    public static bool Holds(Stream file, string name) =>
        Find(file) is { } at && Compute(file, name, at).AsSpan().SequenceEqual(Read(file, at, Digits));

    private static long? Find(Stream file)
    {
        var start = Math.Max(0, file.Length - Tail);
        var tail = Read(file, start, (int)(file.Length - start));
        var marker = tail.AsSpan().LastIndexOf(Encoding.ASCII.GetBytes(Marker));
        var at = start + marker + Marker.Length;
        return marker >= 0 && at + Digits <= file.Length ? at : null;
    }

    private static byte[] Compute(Stream file, string name, long at)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(name));
        var block = new byte[Math.Min(at, Tail)];
        for (file.Position = 0; file.Position < at;)
        {
            var part = block.AsSpan(0, (int)Math.Min(block.Length, at - file.Position));
            file.ReadExactly(part);
            hash.AppendData(part);
        }
        hash.AppendData(Read(file, at + Digits, (int)(file.Length - at - Digits)));
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    private static byte[] Read(Stream file, long from, int count)
    {
        var bytes = new byte[count];
        file.Position = from;
        file.ReadExactly(bytes);
        return bytes;
    }
}
