namespace Cramer.Geometry;

/// <summary>SplitMix64, by Steele, Lea and Flood. <see cref="Random"/> does not promise its sequence.</summary>
internal sealed class SplitMix(long seed)
{
    private const int MantissaBits = 53;

    private ulong state = (ulong)seed;

    /// <summary>A number from 0 up to 1.</summary>
    public double Next()
    {
        state += 0x9E3779B97F4A7C15;
        var z = state;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        z ^= z >> 31;
        return (z >> (64 - MantissaBits)) / (double)(1UL << MantissaBits);
    }
}
