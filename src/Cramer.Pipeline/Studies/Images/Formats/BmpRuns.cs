namespace Cramer.Pipeline.Studies;

/// <summary>BMP's run-length encoding, which ImageMagick and GIMP write, and stb_image does not read.</summary>
internal static class BmpRuns
{
    // What may follow a count of zero. Anything higher is the number of pixels that are then spelt out.
    private const int EndOfRow = 0;
    private const int EndOfImage = 1;
    private const int Jump = 2;

    /// <summary>The rows of an uncompressed file, for pixels of 4 or 8 bits.</summary>
    public static byte[] Expand(ReadOnlySpan<byte> runs, int bits, long rowBytes, int rows)
    {
        var pixels = new byte[rowBytes * rows];
        var (x, y) = (0, 0);
        void Put(int source, int place)
        {
            var value = (source << (place * bits % 8)) & (0xFF00 >> bits) & 0xFF;
            if (x * bits / 8 < rowBytes) pixels[y * rowBytes + x * bits / 8] |= (byte)(value >> (x * bits % 8));
            x++;
        }

        while (runs is [var count, var code, .. var rest])
        {
            runs = rest;
            if (count > 0)
                for (var i = 0; i < count; i++) Put(code, i);
            else if (code == EndOfImage) return pixels;
            else if (code == EndOfRow) (x, y) = (0, y + 1);
            else if (code == Jump) throw new UnreadableImageException("This BMP leaves pixels out. Save it as PNG.");
            else
            {
                var padded = (code * bits + 15) / 16 * 2;
                if (runs.Length < padded) break;
                for (var i = 0; i < code; i++) Put(runs[i * bits / 8], i);
                runs = runs[padded..];
            }
        }
        throw UnreadableImageException.CutShort();
    }
}
