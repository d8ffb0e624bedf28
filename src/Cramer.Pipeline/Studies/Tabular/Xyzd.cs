using System.Buffers.Binary;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The binary list of spheres that packing generators write: x, y, z and the diameter of each.</summary>
internal static class Xyzd
{
    private const int Width = 4;
    private const int RecordBytes = Width * sizeof(double);
    private const int MostMegabytes = 64;

    /// <summary>The halves of a few doubles may all look like lengths by chance, but not those of so many.</summary>
    private const int RecordsBeyondChance = 8;

    private const string Layout = "An .xyzd file holds x, y, z and the diameter of each, as little-endian doubles.";

    public static bool IsNamed(string path) => path.EndsWith(".xyzd", StringComparison.OrdinalIgnoreCase);

    /// <summary>The columns x, y, z and radius.</summary>
    public static Fin<NumberTable> Read(string path) =>
        UserFile.Read(path, MostMegabytes).Bind(bytes => Misfit(new Place(path), bytes) ?? Table(path, bytes));

    private static Error? Misfit(Place file, byte[] bytes)
    {
        if (bytes.Length == 0) return file.Mistake($"The file holds no spheres. {Layout}");
        if (Array.TrueForAll(bytes, IsText))
            return file.Mistake($"This is text, and .xyzd is binary. Name it .txt, with the header x y z diameter.");
        if (bytes.Length % RecordBytes != 0)
            return file.Mistake(
                $"The file has {bytes.Length} bytes, and each sphere takes {RecordBytes}. Is it cut short? {Layout}");
        return bytes.Length >= RecordsBeyondChance * RecordBytes && bytes.Chunk(sizeof(float)).All(IsSingleLength)
            ? file.Mistake($"The spheres seem to be in single precision. {Layout}")
            : null;
    }

    private static Fin<NumberTable> Table(string path, byte[] bytes)
    {
        double[] stored = [.. bytes.Chunk(sizeof(double)).Select(one => BinaryPrimitives.ReadDoubleLittleEndian(one))];
        var table = new NumberTable(
            path,
            Width,
            [.. stored.Select((value, k) => IsDiameter(k) ? value / 2 : value)],
            [.. Enumerable.Range(1, stored.Length / Width)])
        {
            Headings = Caption.Of(["x", "y", "z", "diameter"]),
            IsBinary = true,
        };
        foreach (var (k, value) in stored.Index())
        {
            if (IsDiameter(k) ? Limits.IsSize(value) : double.IsFinite(value)) continue;
            var (name, expected) = (table.Headings[k % Width].Name, IsDiameter(k) ? "a positive length" : "finite");
            return table.PlaceOf(k / Width).Mistake($"{name} must be {expected}, not {value:G6}. {Layout}");
        }
        return table;
    }

    private static bool IsDiameter(int index) => index % Width == Width - 1;

    private static bool IsText(byte one) => (char)one is (>= ' ' and <= '~') or '\t' or '\r' or '\n';

    private static bool IsSingleLength(byte[] four) =>
        Math.Abs(BinaryPrimitives.ReadSingleLittleEndian(four)) is > 1e-12f and < 1e12f;
}
