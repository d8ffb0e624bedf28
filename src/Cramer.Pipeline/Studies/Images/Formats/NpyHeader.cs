using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Cramer.Pipeline.Studies;

/// <summary>NumPy's .npy: a Python dictionary that describes an array, and then its numbers.</summary>
internal static partial class NpyHeader
{
    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static ArrayDecoder Open(Stream stream, long length)
    {
        using var reader = new BinaryReader(stream, Encoding.Latin1, leaveOpen: true);
        var isFirstVersion = reader.ReadBytes(Signature.Length + 2)[Signature.Length] == 1;
        var headerLength = isFirstVersion ? reader.ReadUInt16() : reader.ReadUInt32();
        var body = length - (Signature.Length + 2 + (isFirstVersion ? 2 : 4) + headerLength);
        if (body < 0) throw UnreadableImageException.CutShort();
        var header = new string(reader.ReadChars((int)headerLength));

        var type = TypeIn(header);
        var shape = ShapeIn(header);
        var needed = shape.Aggregate(type.Bits / 8.0, (product, count) => product * count);
        if (body < needed) throw UnreadableImageException.CutShort();
        if (body > needed) throw new UnreadableImageException("The file holds more than one array. Save one alone.");

        // The array is indexed [z, y, x]. Fortran's order stores the first index fastest, and C's the last.
        return (shape, FortranOrder().IsMatch(header)) switch
        {
            ([var y, var x], false) => new(stream, new(x, y, 1), type),
            ([var y, var x], true) => new(stream, new(y, x, 1), type) { Axes = new(1, 0, 2) },
            ([var z, var y, var x], false) => new(stream, new(x, y, z), type),
            ([var z, var y, var x], true) => new(stream, new(z, y, x), type) { Axes = new(2, 1, 0) },
            _ => throw new UnreadableImageException(
                $"The array has the shape ({string.Join(", ", shape)}). An image is indexed [y, x] or [z, y, x]."),
        };
    }

    private static SampleType TypeIn(string header)
    {
        var found = Description().Match(header).Groups;
        var kind = found["kind"].Value switch { "i" => SampleKind.Signed, "f" => SampleKind.Real, _ => default };
        var bytes = found[0].Success ? found["bytes"].Value[0] - '0' : 0;
        return new SampleType(kind, 8 * bytes, found["order"].Value == ">") is { IsReadable: true } type
            ? type
            : throw new UnreadableImageException("The array must hold booleans, integers or real numbers.");
    }

    private static int[] ShapeIn(string header) => Shape().Match(header) is { Success: true } shape
        ? [.. shape.Groups["count"].Captures.Select(count => int.Parse(count.Value, CultureInfo.InvariantCulture))]
        : throw UnreadableImageException.Damaged("its header gives no shape");

    [GeneratedRegex("""descr['"]\s*:\s*['"](?<order>[<>|=]?)(?<kind>[buif])(?<bytes>[1248])['"]""")]
    private static partial Regex Description();

    [GeneratedRegex("""shape['"]\s*:\s*\(\s*((?<count>[0-9]+)L?\s*(,\s*|(?=\))))*\)""")]
    private static partial Regex Shape();

    [GeneratedRegex("""fortran_order['"]\s*:\s*True""")]
    private static partial Regex FortranOrder();
}
