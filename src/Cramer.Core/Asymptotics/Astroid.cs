using Cramer.Elements;
using Cramer.Meshing;
using Cramer.Spectrum;

namespace Cramer.Asymptotics;

/// <summary>
/// The pore between four touching discs of radius π, centred on the origin, with each cusp cut off at a distance δ from
/// its tip. Each of its four arms is a ladder of ever smaller rungs; they meet on a square.
/// </summary>
internal static class Astroid
{
    private const double Growth = 1.5;

    /// <summary>
    /// A mesh with no element much longer than a size. Its first four edges are the cuts: west, south, east, north.
    /// </summary>
    public static Mesh Mesh(double trim, double size)
    {
        var end = Math.PI / Math.Sqrt(2);
        var rungs = (int)Math.Ceiling(Math.Log(end / trim) / Math.Log(Growth));
        double Station(int rung) => trim * Math.Pow(end / trim, (double)rung / rungs);
        Vec Wall(int arm, double x, int side) =>
            Enumerable.Range(0, arm).Aggregate(
                new Vec(x - Math.PI, side * x * x / (Math.PI + Math.Sqrt(Math.PI * Math.PI - x * x))), (point, _) => point.Left);

        // An arm's last lower vertex is the next arm's last upper one.
        var (vertices, numbers) = (new List<Vec> { default }, new Dictionary<(int, int, int), int>());
        int Vertex(int arm, int rung, int side)
        {
            if (rung == rungs && side < 0) (arm, side) = ((arm + 1) % 4, 1);
            if (numbers.TryAdd((arm, rung, side), vertices.Count)) vertices.Add(Wall(arm, Station(rung), side));
            return numbers[(arm, rung, side)];
        }

        var (edges, halves, triangles) = (new List<Edge>(), new Dictionary<(int, int), int>(), new List<Triangle>());
        int Half(int from, int to, Func<double, Vec>? curve = null)
        {
            if (halves.TryAdd((from, to), 2 * edges.Count) && halves.TryAdd((to, from), 2 * edges.Count + 1))
                edges.Add(new Edge(from, to, default, curve is null ? [] : Bulge.Fit(curve)));
            return halves[(from, to)];
        }

        for (var arm = 0; arm < 4; arm++) Half(Vertex(arm, 0, 1), Vertex(arm, 0, -1));
        for (var arm = 0; arm < 4; arm++)
        {
            for (var rung = 0; rung < rungs; rung++)
            {
                var (a, b, c, d) =
                    (Vertex(arm, rung, -1), Vertex(arm, rung + 1, -1), Vertex(arm, rung + 1, 1), Vertex(arm, rung, 1));
                var (near, far) = (Math.Asin(Station(rung) / Math.PI), Math.Asin(Station(rung + 1) / Math.PI));
                triangles.Add(new Triangle(
                    Half(a, b, u => Wall(arm, Math.PI * Math.Sin(double.Lerp(near, far, u)), -1)), Half(b, c), Half(c, a)));
                triangles.Add(new Triangle(
                    Half(a, c), Half(c, d, u => Wall(arm, Math.PI * Math.Sin(double.Lerp(far, near, u)), 1)), Half(d, a)));
            }

            var (lower, upper) = (Vertex(arm, rungs, -1), Vertex(arm, rungs, 1));
            triangles.Add(new Triangle(Half(upper, lower), Half(lower, 0), Half(0, upper)));
        }

        var mesh = new Mesh(Lattice.Square().ThrowIfFail(), [.. vertices], [.. edges], [.. triangles]);
        return Refiner.HalvedWhile(mesh, map => map.Diameter > size);
    }

    /// <summary>The mean over one of the four cuts.</summary>
    public static Probe Mean(Discretisation cell, int cut)
    {
        var triangle = cell.Mesh.Owner(2 * cut);
        var side = Enumerable.Range(0, 3).First(side => cell.Mesh.Triangles[triangle][side] == 2 * cut);
        var unknowns = cell.Numbering.Of(triangle);
        // Of a side's own functions only L₂ has a mean.
        return new Probe([(unknowns[side], 0.5), (unknowns[(side + 1) % 3], 0.5), (unknowns[Basis.OnSide(side, 2)], -1.0 / 3)]);
    }
}
