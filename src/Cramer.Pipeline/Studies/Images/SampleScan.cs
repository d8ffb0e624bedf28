using BitMiracle.LibTiff.Classic;
using Cramer.Geometry;

namespace Cramer.Pipeline.Studies;

/// <summary>A made-up scan to learn on: flattened grains that overlap, white on black. It is always the same.</summary>
internal static class SampleScan
{
    private const int Side = 48;

    // These leave 43 % of the cube as pores.
    private const int Grains = 330;
    private const double Radius = 7;
    private const double HalfThickness = 3;

    public static void Write(Stream stream)
    {
        // Grains also reach in from outside, as they do in a sample that is cut from something larger.
        var random = new SplitMix(seed: 1);
        double Place() => random.Next() * (Side + 2 * Radius) - Radius;
        Vec[] centres = [.. Enumerable.Range(0, Grains).Select(_ => new Vec(Place(), Place(), Place()))];

        using var tiff = Tiff.ClientOpen("sample", "wl", stream, new TiffStream());
        for (var z = 0; z < Side; z++)
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, Side);
            tiff.SetField(TiffTag.IMAGELENGTH, Side);
            tiff.SetField(TiffTag.ROWSPERSTRIP, Side);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
            tiff.SetField(TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE);
            var pixels = Slice(centres, z);
            if (tiff.WriteEncodedStrip(0, pixels, pixels.Length) < 0 || !tiff.WriteDirectory())
                throw new IOException("The image cannot be written.");
        }
    }

    private static byte[] Slice(Vec[] centres, int z) =>
    [
        .. from y in Enumerable.Range(0, Side)
           from x in Enumerable.Range(0, Side)
           let isSolid = Array.Exists(centres, centre => IsInGrain(new Vec(x, y, z) - centre))
           select (byte)(isSolid ? Colour.White : 0),
    ];

    private static bool IsInGrain(Vec offset) =>
        (offset with { Z = offset.Z * Radius / HalfThickness }).LengthSquared < Radius * Radius;
}
