using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// How singular a solution of ∇·(σ∇u) = 0 is where materials meet. Round a vertex it is r^λ times a function of the
/// angle, which is a sinusoid in each wedge. The least λ at which those join up is the exponent.
/// </summary>
internal static class Corners
{
    /// <summary>An exponent above this is 1: fitted edges meet at slight kinks.</summary>
    private const double Smooth = 0.993;

    /// <summary>These find the exponent to a hundredth even at the greatest contrast, where it is about 1e-6.</summary>
    private const int Bisections = 28;

    /// <summary>Each vertex's exponent, or 1 where the gradient is bounded.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="conductivities">σ of the first phases. The others are solid.</param>
    public static double[] Exponents(Mesh mesh, ImmutableArray<double> conductivities)
    {
        if (mesh.Triangles.All(triangle => triangle.Phase == Triangle.Pore)) return mesh.CornerExponents();
        double Left(int half) =>
            mesh.Owner(half) < 0 ? 0 : conductivities.ElementAtOrDefault(mesh.Triangles[mesh.Owner(half)].Phase);

        // A fan that has a wall is walked from there, so those come first.
        var starts = Enumerable.Range(0, 2 * mesh.Edges.Length)
            .Where(half => Left(half) > 0 && Left(half) != Left(half ^ 1))
            .OrderBy(half => Left(half ^ 1) > 0);
        var exponents = Enumerable.Repeat(1.0, mesh.Vertices.Length).ToArray();
        var isSeen = new bool[2 * mesh.Edges.Length];
        foreach (var start in starts.Where(half => !isSeen[half]))
        {
            var fan = new List<Wedge>();
            for (var half = start; Left(half) > 0 && !isSeen[half]; half = NextRound(mesh, half))
            {
                isSeen[half] = true;
                var angle = Tangent(mesh, half).AngleTo(Tangent(mesh, NextRound(mesh, half)));
                fan.Add(new Wedge(Math.Abs(angle), Left(half)));
            }

            var vertex = mesh.Origin(start);
            exponents[vertex] = Math.Min(exponents[vertex], Exponent(fan, isClosed: Left(start ^ 1) > 0));
        }

        return exponents;
    }

    /// <summary>The next half-edge, anticlockwise, that leaves the same vertex.</summary>
    private static int NextRound(Mesh mesh, int half)
    {
        var (a, b, c) = mesh.Triangles[mesh.Owner(half)];
        return (half == a ? c : half == b ? a : b) ^ 1;
    }

    private static Vec Tangent(Mesh mesh, int half) => Bulge.StartTangent(mesh.Chord(half), mesh.BulgeOf(half));

    private static double Exponent(List<Wedge> fan, bool isClosed)
    {
        var (low, high) = (0.0, Smooth);
        if (!IsPastExponent(fan, isClosed, high)) return 1;
        for (var step = 0; step < Bisections; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = IsPastExponent(fan, isClosed, middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>
    /// Sturm's test. Between walls, the solution that starts with no flux has none again at the exponent. In a closed
    /// fan the exponent lies between the first and the second such λ, where the trace of the transfer matrix reaches 2.
    /// </summary>
    private static bool IsPastExponent(List<Wedge> fan, bool isClosed, double power)
    {
        // Each is a value and a flux. No wedge turns them by more than half a circle, so no change of sign is missed.
        var level = new Vec(1, 0);
        var sloping = new Vec(0, 1);
        var reversals = 0;
        foreach (var wedge in fan)
        {
            level = wedge.Carry(level, power);
            sloping = wedge.Carry(sloping, power);
            if (reversals % 2 == 0 ? level.Y > 0 : level.Y < 0) reversals++;
        }

        return isClosed ? reversals > 1 || (reversals == 1 && level.X + sloping.Y >= 2) : reversals > 0;
    }

    private readonly record struct Wedge(double Angle, double Conductivity)
    {
        /// <summary>From a value and a flux on one side to those on the other.</summary>
        public Vec Carry(Vec state, double power)
        {
            var (sine, cosine) = Math.SinCos(power * Angle);
            return new Vec(
                cosine * state.X + sine * state.Y / Conductivity, cosine * state.Y - sine * state.X * Conductivity);
        }
    }
}
