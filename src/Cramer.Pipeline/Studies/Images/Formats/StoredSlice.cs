namespace Cramer.Pipeline.Studies;

/// <summary>One plane, decompressed. Each row starts on a byte, and a pixel's channels lie together.</summary>
/// <param name="Bytes">The rows. They last until the next slice is read.</param>
/// <param name="Type">The type of each channel.</param>
/// <param name="Width">The pixels in a row.</param>
/// <param name="Channels">Grey; grey and alpha; red, green and blue; or those and alpha.</param>
internal sealed record StoredSlice(byte[] Bytes, SampleType Type, int Width, int Channels = 1)
{
    /// <summary>The <see cref="Colour"/> in which each value is shown. It is empty if higher is just lighter.</summary>
    public ImmutableArray<double> Palette { get; init; } = [];

    /// <summary>Whether its compression has blurred the values, as JPEG's does.</summary>
    public bool IsLossy { get; init; }

    /// <summary>Whether it holds greys of fewer than 8 bits, which viewers stretch to 0 to 255.</summary>
    public bool IsStretched => Palette.IsEmpty && Type.Bits < 8;

    /// <summary>The greys of 8 bits, from black to white, in which the values of so many bits are shown.</summary>
    public static IEnumerable<double> Ramp(int bits) =>
        Enumerable.Range(0, 1 << bits).Select(value => Math.Round((double)value * Colour.White / ((1 << bits) - 1)));

    /// <summary>The same slice with a palette, unless that only shows each value as the grey that it is.</summary>
    public StoredSlice Showing(ImmutableArray<double> palette) =>
        palette.SequenceEqual(Ramp(Type.Bits).Take(palette.Length)) ? this : this with { Palette = palette };

    /// <summary>The values of a row, at the start of a buffer that has room for all its channels.</summary>
    public Span<double> Row(int y, double[] buffer)
    {
        var samples = buffer.AsSpan(0, Width * Channels);
        Type.Decode(Bytes.AsSpan((int)(y * Type.BytesOf(samples.Length))), samples);
        if (Channels == 1) return samples;

        Span<double> alpha = stackalloc double[Channels];
        Type.Decode(Bytes, alpha);
        for (var x = 0; x < Width; x++)
        {
            var pixel = samples.Slice(x * Channels, Channels);
            if (Channels % 2 == 0 && pixel[^1] != alpha[^1])
                throw new UnreadableImageException(
                    "Parts of the image are transparent, which could mean pore or solid. Save it without alpha.");
            samples[x] = Channels == 2 ? pixel[0] : Merged(pixel[0], pixel[1], pixel[2]);
        }
        return samples[..Width];
    }

    private double Merged(double red, double green, double blue)
    {
        if (red == green && green == blue) return red;
        return Type == SampleType.Byte
            ? Colour.Of((int)red, (int)green, (int)blue)
            : throw new UnreadableImageException(
                $"The image is in colour, with {Type.Bits} bits a channel. Save it as grey, or with 8 bits.");
    }
}
