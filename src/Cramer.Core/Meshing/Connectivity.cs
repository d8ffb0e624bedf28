using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>A connected piece of the pore space on the torus.</summary>
/// <param name="Triangles">Its triangles.</param>
/// <param name="Periods">
/// Independent translations along which it goes on for ever: none for a sealed pore, one for a channel.
/// </param>
internal sealed record Region(ImmutableArray<int> Triangles, ImmutableArray<Vec> Periods);

/// <summary>How a pore space connects from cell to cell.</summary>
internal sealed record Connectivity(ImmutableArray<Region> Regions)
{
    /// <summary>The number of independent directions in which something can spread.</summary>
    public int Rank => Regions.Select(region => region.Periods.Length).DefaultIfEmpty().Max();

    /// <summary>The direction of the channels, if the pore space connects in that one alone.</summary>
    public Vec? Channel => Rank == 1 ? Regions.First(region => region.Periods.Length == 1).Periods[0].Unit : null;

    /// <summary>Lays the triangles out in the plane; meeting one again in another cell reveals a period.</summary>
    public static Connectivity Of(Mesh mesh)
    {
        var placed = new Cell?[mesh.Triangles.Length];
        var regions = ImmutableArray.CreateBuilder<Region>();
        for (var seed = 0; seed < placed.Length; seed++)
        {
            if (placed[seed] is not null) continue;
            var (found, periods) = (new List<int> { seed }, new List<Cell>());
            placed[seed] = default(Cell);
            for (var k = 0; k < found.Count; k++)
                for (var side = 0; side < 3; side++)
                {
                    var half = mesh.Triangles[found[k]][side];
                    if (mesh.Owner(half ^ 1) is not (>= 0 and var next)) continue;
                    var cell = placed[found[k]]!.Value + Reached(mesh, half) + mesh.Offset(half) - Reached(mesh, half ^ 1);
                    if (placed[next] is null) found.Add(next);
                    var period = cell - (placed[next] ??= cell);
                    if (period != default && periods.Count < 2 && periods.All(known => known.I * period.J != known.J * period.I))
                        periods.Add(period);
                }

            regions.Add(new Region([.. found], [.. periods.Select(Upward).Select(mesh.Lattice.Shift)]));
        }

        return new Connectivity(regions.ToImmutable());
    }

    /// <summary>The cell of a half-edge's origin, seen from the first corner of its triangle.</summary>
    private static Cell Reached(Mesh mesh, int half)
    {
        var (a, b, _) = mesh.Triangles[mesh.Owner(half)];
        return half == a ? default : half == b ? mesh.Offset(a) : -mesh.Offset(half);
    }

    private static Cell Upward(Cell cell) => (cell.I, cell.J).CompareTo((0, 0)) > 0 ? cell : -cell;
}
