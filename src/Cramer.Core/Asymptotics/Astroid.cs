using Cramer.Elements;
using Cramer.Meshing;
using Cramer.Plane;

namespace Cramer.Asymptotics;

/// <summary>
/// The pore between four touching discs of radius π, centred on the origin, with each cusp cut off at a distance δ
/// from its tip. Each of its four arms is a ladder of ever smaller rungs; they meet on a square.
/// </summary>
internal sealed class Astroid
{
    /// <summary>Each rung is this much further from the tip than the last, since ψ varies as 1/distance.</summary>
    private const double Growth = 1.5;

    private const int Arms = 4;
    private const int Centre = 0;
    private const int Upper = 1;
    private const int Lower = -1;

    private readonly double trim;
    private readonly int rungs;
    private readonly List<Vec> vertices = [default];
    private readonly Dictionary<(int Arm, int Rung, int Side), int> vertexAt = [];
    private readonly List<Edge> edges = [];
    private readonly Dictionary<(int From, int To), int> halfBetween = [];
    private readonly List<Triangle> triangles = [];

    private Astroid(double trim)
    {
        this.trim = trim;
        rungs = (int)Math.Ceiling(Math.Log(ArmLength / trim) / Math.Log(Growth));
        for (var arm = 0; arm < Arms; arm++) Half(Vertex(arm, 0, Upper), Vertex(arm, 0, Lower));
        for (var arm = 0; arm < Arms; arm++) AddArm(arm);
    }

    /// <summary>From a tip to the square.</summary>
    private static double ArmLength => Math.PI / Math.Sqrt(2);

    /// <summary>
    /// A mesh with no element much longer than a size. Its first four edges are the cuts: west, south, east, north.
    /// </summary>
    public static Mesh Mesh(double trim, double size)
    {
        var pore = new Astroid(trim);
        var mesh = new Mesh(Lattice.Square().ThrowIfFail(), [.. pore.vertices], [.. pore.edges], [.. pore.triangles]);
        return Refiner.HalvedWhile(mesh, map => map.Diameter > size);
    }

    /// <summary>The mean over one of the four cuts.</summary>
    public static Probe Mean(Discretisation cell, int cut)
    {
        var triangle = cell.Mesh.Owner(2 * cut);
        var side = Enumerable.Range(0, 3).First(side => cell.Mesh.Triangles[triangle][side] == 2 * cut);
        var unknowns = cell.Numbering.Of(triangle);

        // Of a side's own functions only L₂ has a mean.
        var quadratic = unknowns[Basis.OnSide(side, 2)];
        return new Probe([(unknowns[side], 0.5), (unknowns[(side + 1) % 3], 0.5), (quadratic, -1.0 / 3)]);
    }

    /// <summary>The point of an arm's wall at a distance x from its tip.</summary>
    private static Vec Wall(int arm, double x, int side)
    {
        var western = new Vec(x - Math.PI, side * x * x / (Math.PI + Math.Sqrt(Math.PI * Math.PI - x * x)));
        return Enumerable.Range(0, arm).Aggregate(western, (point, _) => point.Left);
    }

    private double Station(int rung) => trim * Math.Pow(ArmLength / trim, (double)rung / rungs);

    private void AddArm(int arm)
    {
        for (var rung = 0; rung < rungs; rung++)
        {
            var a = Vertex(arm, rung, Lower);
            var b = Vertex(arm, rung + 1, Lower);
            var c = Vertex(arm, rung + 1, Upper);
            var d = Vertex(arm, rung, Upper);
            triangles.Add(new Triangle(Half(a, b, Arc(arm, rung, rung + 1, Lower)), Half(b, c), Half(c, a)));
            triangles.Add(new Triangle(Half(a, c), Half(c, d, Arc(arm, rung + 1, rung, Upper)), Half(d, a)));
        }

        var lower = Vertex(arm, rungs, Lower);
        var upper = Vertex(arm, rungs, Upper);
        triangles.Add(new Triangle(Half(upper, lower), Half(lower, Centre), Half(Centre, upper)));
    }

    /// <summary>A wall from one rung to another, at an even pace round its disc.</summary>
    private Func<double, Vec> Arc(int arm, int from, int to, int side)
    {
        var start = Math.Asin(Station(from) / Math.PI);
        var end = Math.Asin(Station(to) / Math.PI);
        return along => Wall(arm, Math.PI * Math.Sin(double.Lerp(start, end, along)), side);
    }

    private int Vertex(int arm, int rung, int side)
    {
        // An arm's last lower vertex is the next arm's last upper one.
        if (rung == rungs && side == Lower) return Vertex((arm + 1) % Arms, rung, Upper);
        if (vertexAt.TryAdd((arm, rung, side), vertices.Count)) vertices.Add(Wall(arm, Station(rung), side));
        return vertexAt[(arm, rung, side)];
    }

    private int Half(int from, int to, Func<double, Vec>? curve = null)
    {
        if (halfBetween.TryGetValue((from, to), out var known)) return known;
        halfBetween[(from, to)] = 2 * edges.Count;
        halfBetween[(to, from)] = 2 * edges.Count + 1;
        edges.Add(new Edge(from, to, default, curve is null ? [] : Bulge.Fit(curve)));
        return halfBetween[(from, to)];
    }
}
