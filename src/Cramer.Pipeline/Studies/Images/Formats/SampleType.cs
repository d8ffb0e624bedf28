using System.Buffers.Binary;

namespace Cramer.Pipeline.Studies;

/// <summary>How the bits of a stored number are to be read.</summary>
internal enum SampleKind
{
    Unsigned,
    Signed,
    Real,
}

/// <summary>How a file stores one number. Those that are not whole bytes are packed from the highest bit.</summary>
internal sealed record SampleType(SampleKind Kind, int Bits, bool IsBigEndian = false)
{
    public static SampleType Byte { get; } = new(SampleKind.Unsigned, 8);

    public bool IsReadable => Kind switch
    {
        SampleKind.Unsigned => Bits is (>= 1 and <= 32) or 64,
        SampleKind.Signed => Bits is 8 or 16 or 24 or 32 or 64,
        _ => Bits is 16 or 32 or 64,
    };

    /// <summary>The bytes that a row of so many numbers takes.</summary>
    public long BytesOf(long count) => (count * Bits + 7) / 8;

    /// <summary>A user's number as this type would store it, so that 0.1 finds the float that is nearest.</summary>
    public double Rounded(double value) => (Kind, Bits) switch
    {
        (SampleKind.Real, 16) => (double)(Half)value,
        (SampleKind.Real, 32) => (float)value,
        _ => value,
    };

    public void Decode(ReadOnlySpan<byte> row, Span<double> numbers)
    {
        if (Bits == 8 && Kind == SampleKind.Unsigned)
            for (var i = 0; i < numbers.Length; i++) numbers[i] = row[i];
        else if (Bits % 8 == 0)
            for (var i = 0; i < numbers.Length; i++) numbers[i] = Number(Word(row[(i * (Bits / 8))..]));
        else
            Unpack(row, numbers);
    }

    private ulong Word(ReadOnlySpan<byte> bytes)
    {
        var word = 0UL;
        for (var k = 0; k < Bits / 8; k++) word |= (ulong)bytes[k] << (8 * k);
        return IsBigEndian ? BinaryPrimitives.ReverseEndianness(word) >> (64 - Bits) : word;
    }

    private double Number(ulong word) => (Kind, Bits) switch
    {
        (SampleKind.Unsigned, _) => word,
        (SampleKind.Signed, _) => (long)(word << (64 - Bits)) >> (64 - Bits),
        (_, 16) => (double)BitConverter.UInt16BitsToHalf((ushort)word),
        (_, 32) => BitConverter.UInt32BitsToSingle((uint)word),
        _ => BitConverter.UInt64BitsToDouble(word),
    };

    private void Unpack(ReadOnlySpan<byte> row, Span<double> numbers)
    {
        var (window, held, next) = (0L, 0, 0);
        for (var i = 0; i < numbers.Length; i++)
        {
            for (; held < Bits; held += 8) window = (window << 8) | row[next++];
            held -= Bits;
            numbers[i] = (window >> held) & ((1L << Bits) - 1);
        }
    }
}
