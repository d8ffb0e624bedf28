using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// The eigenproblem within the span of a few known modes, in units of the diffusivity. Its first function is the
/// constant. Each sample then gives six: φ and its slopes by p and q, and the same of φ†.
/// </summary>
/// <param name="Samples">The modes, as the elements gave them.</param>
/// <param name="Parts">
/// The matrices of L that multiply 1, p, q and |p|², and then M. Each is by rows, and a row is a test function.
/// </param>
internal sealed record Projection(ImmutableArray<Mode> Samples, ImmutableArray<ImmutableArray<double>> Parts)
{
    public const int FunctionsPerSample = 6;

    /// <summary>The place of φ† among the functions of a sample.</summary>
    public const int Adjoint = 3;

    /// <summary>The place of M among the parts. Those before it are in the order of the dependences.</summary>
    public const int Capacity = 4;

    public static Projection Empty => new([], [[], [], [], [], []]);

    public int Size => SizeFor(Samples.Length);

    /// <summary>The number of functions that so many samples give, and so the place of the next one's first.</summary>
    public static int SizeFor(int samples) => 1 + FunctionsPerSample * samples;
}

/// <summary>A projection whose functions are no longer at hand, with their values at one point.</summary>
internal sealed record StoredProjection(Projection Projection, Vec Point, ImmutableArray<double> Values);
