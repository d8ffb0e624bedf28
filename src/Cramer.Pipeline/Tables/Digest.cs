using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Cramer.Pipeline.Tables;

/// <summary>SHA-256 over a sequence of fields. Each follows its length, so no two sequences read alike.</summary>
internal sealed class Digest : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(IEnumerable<string> fields)
    {
        using var digest = new Digest();
        foreach (var field in fields)
            digest.Add(field);
        return digest.Finish();
    }

    /// <summary>Enough of a hash to tell it from the others in a message.</summary>
    public static string Short(string hash) => hash[..Math.Min(12, hash.Length)];

    public void Add(string text) => Add<byte>(Encoding.UTF8.GetBytes(text));

    public void Add<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        hash.AppendData(BitConverter.GetBytes((long)values.Length));
        hash.AppendData(MemoryMarshal.AsBytes(values));
    }

    public string Finish() => Convert.ToHexStringLower(hash.GetHashAndReset());

    public void Dispose() => hash.Dispose();
}
