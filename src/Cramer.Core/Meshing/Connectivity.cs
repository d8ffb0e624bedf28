using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>A connected piece of the pore space on the torus.</summary>
/// <param name="Triangles">Its triangles.</param>
/// <param name="Periods">
/// Independent translations along which it goes on for ever: none for a sealed pore, one for a channel.
/// </param>
/// <param name="Cells">For each triangle, the cell in which it joins the others.</param>
internal sealed record Region(ImmutableArray<int> Triangles, ImmutableArray<Vec> Periods, ImmutableArray<Cell> Cells);

/// <summary>How a pore space connects from cell to cell.</summary>
internal sealed record Connectivity(ImmutableArray<Region> Regions)
{
    /// <summary>The number of independent directions in which something can spread.</summary>
    public int Rank => Regions.Select(region => region.Periods.Length).DefaultIfEmpty().Max();

    /// <summary>The direction of the channels, if the pore space connects in that one alone.</summary>
    public Vec? Channel => Period?.Unit;

    /// <summary>The shortest translation along the channels that leaves them as they are.</summary>
    public Vec? Period => Rank == 1 ? Regions.First(region => region.Periods.Length == 1).Periods[0] : null;

    public static Connectivity Of(Mesh mesh) => Of(mesh, _ => true);

    /// <summary>How the fluid connects, which enters no grain.</summary>
    public static Connectivity OfPores(Mesh mesh) =>
        Of(mesh, element => mesh.Triangles[element].Phase == Triangle.Pore);

    private static Connectivity Of(Mesh mesh, Func<int, bool> isOpen)
    {
        var placed = new Cell?[mesh.Triangles.Length];
        var regions = ImmutableArray.CreateBuilder<Region>();
        for (var seed = 0; seed < placed.Length; seed++)
            if (placed[seed] is null && isOpen(seed)) regions.Add(LayOut(mesh, seed, placed, isOpen));
        return new Connectivity(regions.ToImmutable());
    }

    /// <summary>
    /// Lays out in the plane all the triangles that connect to one, and notes the cell in which each is placed. To
    /// meet one again in another cell reveals a period.
    /// </summary>
    private static Region LayOut(Mesh mesh, int seed, Cell?[] placed, Func<int, bool> isOpen)
    {
        List<int> found = [seed];
        List<Cell> periods = [];
        placed[seed] = default(Cell);
        for (var k = 0; k < found.Count; k++)
            for (var side = 0; side < 3; side++)
            {
                var half = mesh.Triangles[found[k]][side];
                var neighbour = mesh.Owner(half ^ 1);
                if (neighbour < 0 || !isOpen(neighbour)) continue;

                var cell = placed[found[k]]!.Value + StepAcross(mesh, half);
                if (placed[neighbour] is not { } earlier)
                {
                    placed[neighbour] = cell;
                    found.Add(neighbour);
                }
                else if (IsIndependent(cell - earlier, periods))
                {
                    periods.Add(cell - earlier);
                }
            }

        var forward = periods.Select(period => period.IsForward ? period : -period);
        return new Region(
            [.. found], [.. forward.Select(mesh.Lattice.Shift)], [.. found.Select(one => placed[one]!.Value)]);
    }

    private static bool IsIndependent(Cell period, List<Cell> known) => known switch
    {
        [] => period != default,
        [var only] => only.I * period.J != only.J * period.I,
        _ => false,
    };

    /// <summary>The cell of the triangle beyond a half-edge, seen from the half-edge's own triangle.</summary>
    private static Cell StepAcross(Mesh mesh, int half) =>
        CellOfOrigin(mesh, half) + mesh.Offset(half) - CellOfOrigin(mesh, half ^ 1);

    /// <summary>The cell of a half-edge's origin, seen from the first corner of its triangle.</summary>
    private static Cell CellOfOrigin(Mesh mesh, int half)
    {
        var triangle = mesh.Triangles[mesh.Owner(half)];
        if (half == triangle.A) return default;
        return half == triangle.B ? mesh.Offset(triangle.A) : -mesh.Offset(half);
    }
}
