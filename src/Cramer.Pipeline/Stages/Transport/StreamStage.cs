using Cramer.Flows;
using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The stream function ψ near the source. Its level curves are the streamlines.</summary>
internal static class StreamStage
{
    /// <summary>The unit of ψ is the mean flux across this share of a pore length.</summary>
    private const double FluxUnit = 0.1;

    // Half the side of the view is so many cells, unless that is more than so many pore lengths.
    private const double ViewInCells = 1;
    private const double ViewInPores = 3;

    /// <summary>Far finer than a picture can show.</summary>
    private const double Resolution = 1e-4;

    private const int Last = FieldTable.Subdivisions;

    private static ImmutableArray<(int I, int J)> Nodes { get; } =
        [.. from j in Enumerable.Range(0, Last + 1) from i in Enumerable.Range(0, Last + 1 - j) select (i, j)];

    /// <summary>Gives "stream", laid out as a <see cref="FieldTable"/>, and "view", two corners of a square.</summary>
    public static Stage Stream(this MediumStages stages, Flow flow, Stage source) => stages.Define(
        "stream",
        StageKind.Compare,
        [Fact.Of(flow.Velocity is null ? "force" : "velocity", [flow.Drive.X, flow.Drive.Y])],
        [stages.Flow, source],
        context =>
        {
            var stokes = stages.ReadFlow(context);
            return stokes.For(flow, stages.Medium.Porosity)
                .Map(velocity => Round(SourceStage.Read(context, source), stages.Medium, stokes.Mesh, velocity));
        });

    private static StageResult Round(Vec centre, Medium medium, Mesh mesh, StokesVelocity velocity)
    {
        var half = Math.Min(ViewInCells * medium.Lattice.Reduced().B.Length, ViewInPores * medium.Scale);
        var corner = half * new Vec(1, 1);
        var patches = Joined([.. Near(mesh, velocity, centre, corner.Length)], mesh, centre);
        var unit = FluxUnit * medium.Scale * medium.Porosity * velocity.Mean.Length;
        var place = Precision.Decimals(Resolution, half);
        var view = VectorColumns.Place.Of("a corner", [centre - corner, centre + corner], place);
        return new StageResult(
            ("stream", Tabulate(patches, unit, place)), ("view", new Table("The square that ψ covers", view)));
    }

    /// <summary>Each image of a triangle that may reach into a circle, with ψ = 0 at its first corner.</summary>
    private static IEnumerable<StreamPatch> Near(Mesh mesh, StokesVelocity velocity, Vec centre, double radius)
    {
        foreach (var (number, (a, b, c)) in mesh.Triangles.Index())
        {
            var map = mesh.Map(number);
            var middle = map.At(1.0 / 3, 1.0 / 3);
            var reach = radius + new[] { a, b, c }.Max(side => mesh.Chord(side).Length);
            var cells = mesh.Lattice.Around(centre - middle, reach)
                .Where(cell => (middle + mesh.Lattice.Shift(cell) - centre).Length <= reach)
                .ToList();
            if (cells.Count == 0) continue;

            Vec[] points = [.. Nodes.Select(node => map.At((double)node.I / Last, (double)node.J / Last))];
            var psi = Integrate(velocity.Within(middle), points);
            foreach (var cell in cells)
            {
                PlacedVertex[] corners =
                [
                    new(mesh.Origin(a), cell),
                    new(mesh.Origin(b), cell + mesh.Offset(a)),
                    new(mesh.Origin(c), cell + mesh.Offset(a) + mesh.Offset(b)),
                ];
                var shift = mesh.Lattice.Shift(cell);
                yield return new StreamPatch(corners, [.. points.Select(point => point + shift)], psi);
            }
        }
    }

    /// <summary>ψ at each node, from the flux between it and the node before it in its row, or below it.</summary>
    private static double[] Integrate(Func<Vec, Vec> velocity, Vec[] points)
    {
        var psi = new double[points.Length];
        for (var k = 1; k < points.Length; k++)
        {
            var (i, j) = Nodes[k];
            var before = Nodes.IndexOf(i > 0 ? (i - 1, j) : (0, j - 1));
            var step = points[k] - points[before];
            var middle = points[before] + step / 2;

            // Gauss's rule with two points.
            var aside = step / (2 * Math.Sqrt(3));
            psi[k] = psi[before] + (velocity(middle - aside) + velocity(middle + aside)).Cross(step) / 2;
        }
        return psi;
    }

    /// <summary>Adds a constant to each patch's ψ, so that it is continuous, and 0 on a wall near the centre.</summary>
    private static List<StreamPatch> Joined(ImmutableArray<StreamPatch> patches, Mesh mesh, Vec centre)
    {
        var sharing = patches.SelectMany(patch => patch.Corners, (patch, corner) => (corner, patch))
            .ToLookup(pair => pair.corner, pair => pair.patch);
        var onWalls = mesh.WallHalves.Select(mesh.Origin).ToHashSet();
        var starts = sharing.Select(group => group.Key)
            .OrderByDescending(corner => onWalls.Contains(corner.Vertex))
            .ThenBy(corner => (mesh.Vertices[corner.Vertex] + mesh.Lattice.Shift(corner.Cell) - centre).Length);
        var done = new HashSet<StreamPatch>();
        var joined = new List<StreamPatch>();
        foreach (var start in starts)
        {
            var known = new Queue<(PlacedVertex Corner, double Psi)>([(start, 0)]);
            while (known.TryDequeue(out var next))
            {
                foreach (var patch in sharing[next.Corner].Where(done.Add))
                {
                    var raised = patch.Raised(next.Psi - patch.At(next.Corner));
                    joined.Add(raised);
                    foreach (var corner in raised.Corners) known.Enqueue((corner, raised.At(corner)));
                }
            }
        }
        return joined;
    }

    private static Table Tabulate(List<StreamPatch> patches, double unit, Precision place) => new(
        "The stream function, at nodes in each element near the source",
        [
            Column.Integer("element", "The element", patches.SelectMany((_, k) => Nodes.Select(_ => k))),
            Column.Integer("i", "Steps along its first side", patches.SelectMany(_ => Nodes.Select(node => node.I))),
            Column.Integer("j", "Steps along its last side", patches.SelectMany(_ => Nodes.Select(node => node.J))),
            .. VectorColumns.Place.Of("the node", [.. patches.SelectMany(patch => patch.Points)], place),
            Column.Real(
                "psi",
                $"ψ, over the mean flux across {Numeral.Of(FluxUnit)} pore lengths",
                patches.SelectMany(patch => patch.Psi).Select(psi => psi / unit),
                Precision.Within(Resolution, 1)),
        ]);

    /// <summary>One image of a vertex.</summary>
    private readonly record struct PlacedVertex(int Vertex, Cell Cell);

    /// <summary>One image of a triangle, with the place of each node and ψ there.</summary>
    private sealed record StreamPatch(PlacedVertex[] Corners, Vec[] Points, double[] Psi)
    {
        public double At(PlacedVertex corner) =>
            corner == Corners[0] ? Psi[0] : corner == Corners[1] ? Psi[Last] : Psi[^1];

        public StreamPatch Raised(double by) => this with { Psi = [.. Psi.Select(psi => psi + by)] };
    }
}
