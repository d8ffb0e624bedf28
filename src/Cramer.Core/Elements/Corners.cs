using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// How singular a solution of ∇·(σ∇u) = 0 is where materials meet. Round a vertex it is r^λ times a function of the
/// angle, which is a sinusoid in each wedge. The least λ at which those join up is the exponent.
/// </summary>
internal static class Corners
{
    /// <summary>That of the sharpest tip of a wall. Only corners between materials have less.</summary>
    public const double SlitExponent = 0.5;

    /// <summary>An exponent above this is 1: fitted edges meet at slight kinks.</summary>
    private const double Smooth = 0.993;

    /// <summary>Sides that meet at a smaller angle are tangent.</summary>
    private const double CuspAngle = 1e-7;

    /// <summary>Exponents that differ by this fraction are one. The error in the energy is about its square.</summary>
    private const double Alike = 1e-5;

    /// <summary>These find the exponent to nine digits even at the greatest contrast, where it is about 1e-6.</summary>
    private const int Bisections = 50;

    /// <summary>Each vertex's exponent, or 1 where the gradient is bounded.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="conductivities">σ of the first phases. The others are solid.</param>
    public static double[] Exponents(Mesh mesh, ImmutableArray<double> conductivities)
    {
        if (mesh.Triangles.All(triangle => triangle.Phase == Triangle.Pore)) return mesh.CornerExponents();
        var exponents = Enumerable.Repeat(1.0, mesh.Vertices.Length).ToArray();
        foreach (var fan in Fans(mesh, conductivities))
            exponents[fan.Vertex] = Math.Min(exponents[fan.Vertex], Exponent(fan));
        return exponents;
    }

    /// <summary>The vertices whose exponent is below a bound, with no cusp and no different one below ½.</summary>
    public static IEnumerable<(int Vertex, double Exponent)> LoneExponents(
        Mesh mesh, ImmutableArray<double> conductivities, double bound) =>
        from fan in Fans(mesh, conductivities)
        where ExponentsBelow(fan, bound) > 0 && fan.Wedges.TrueForAll(wedge => wedge.Angle > 0)
        let exponent = Exponent(fan)
        where ExponentsBelow(fan, (1 + Alike) * exponent) == ExponentsBelow(fan, SlitExponent)
        select (fan.Vertex, exponent);

    /// <summary>
    /// The vertices with several exponents below ½, and the greatest ratio of conductivities at each. There is one
    /// exponent fewer than there are good conductors.
    /// </summary>
    public static IEnumerable<(int Vertex, int Conductors, double Contrast)> Junctions(
        Mesh mesh, ImmutableArray<double> conductivities) =>
        from fan in Fans(mesh, conductivities)
        let steep = ExponentsBelow(fan, SlitExponent)
        where steep > 1
        select (fan.Vertex, steep + 1, fan.Contrast);

    /// <summary>
    /// Each triangle that ends in a cusp between other materials, as the half-edge that leaves the cusp, with the
    /// greatest ratio of conductivities there.
    /// </summary>
    public static IEnumerable<(int Half, double Contrast)> Cusps(Mesh mesh, ImmutableArray<double> conductivities) =>
        from fan in Fans(mesh, conductivities)
        from wedge in fan.Wedges
        where wedge.Angle == 0
        where fan.Contrast > 1
        select (wedge.Half, fan.Contrast);

    /// <summary>The wedges round each vertex of a wall or an interface.</summary>
    private static IEnumerable<Fan> Fans(Mesh mesh, ImmutableArray<double> conductivities)
    {
        double Left(int half) =>
            mesh.Owner(half) < 0 ? 0 : conductivities.ElementAtOrDefault(mesh.Triangles[mesh.Owner(half)].Phase);

        // A fan that has a wall is walked from there, so those come first.
        var starts = Enumerable.Range(0, 2 * mesh.Edges.Length)
            .Where(half => Left(half) > 0 && Left(half) != Left(half ^ 1))
            .OrderBy(half => Left(half ^ 1) > 0);
        var isSeen = new bool[2 * mesh.Edges.Length];
        foreach (var start in starts.Where(half => !isSeen[half]))
        {
            var wedges = new List<Wedge>();
            for (var half = start; Left(half) > 0 && !isSeen[half]; half = NextRound(mesh, half))
            {
                isSeen[half] = true;
                var angle = Math.Abs(Tangent(mesh, half).AngleTo(Tangent(mesh, NextRound(mesh, half))));
                wedges.Add(new Wedge(half, angle < CuspAngle ? 0 : angle, Left(half)));
            }

            yield return new Fan(mesh.Origin(start), wedges, IsClosed: Left(start ^ 1) > 0);
        }
    }

    /// <summary>The next half-edge, anticlockwise, that leaves the same vertex.</summary>
    private static int NextRound(Mesh mesh, int half)
    {
        var (a, b, c) = mesh.Triangles[mesh.Owner(half)];
        return (half == a ? c : half == b ? a : b) ^ 1;
    }

    private static Vec Tangent(Mesh mesh, int half) => Bulge.StartTangent(mesh.Chord(half), mesh.BulgeOf(half));

    private static double Exponent(Fan fan)
    {
        var (low, high) = (0.0, Smooth);
        if (ExponentsBelow(fan, high) == 0) return 1;
        for (var step = 0; step < Bisections; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = ExponentsBelow(fan, middle) > 0 ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>
    /// Sturm's test. Between walls, the solution that starts with no flux has none again at each exponent. In a closed
    /// fan a pair of exponents flanks every second such λ, and between them the transfer matrix has a trace above 2.
    /// </summary>
    private static int ExponentsBelow(Fan fan, double power)
    {
        // Each is a value and a flux. No wedge turns them by more than half a circle, so no change of sign is missed.
        var level = new Vec(1, 0);
        var sloping = new Vec(0, 1);
        var reversals = 0;
        foreach (var wedge in fan.Wedges)
        {
            level = wedge.Carry(level, power);
            sloping = wedge.Carry(sloping, power);
            if (reversals % 2 == 0 ? level.Y > 0 : level.Y < 0) reversals++;
        }

        if (!fan.IsClosed) return reversals;
        var pairs = reversals / 2;
        if (reversals % 2 == 1) return 2 * pairs + (level.X + sloping.Y >= 2 ? 1 : 0);
        return pairs > 0 && level.X + sloping.Y >= 2 ? 2 * pairs - 1 : 2 * pairs;
    }

    private sealed record Fan(int Vertex, List<Wedge> Wedges, bool IsClosed)
    {
        public double Contrast => Wedges.Max(one => one.Conductivity) / Wedges.Min(one => one.Conductivity);
    }

    private readonly record struct Wedge(int Half, double Angle, double Conductivity)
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
