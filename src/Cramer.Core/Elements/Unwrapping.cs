using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// Lays a periodic mesh out in the plane, the densest elements first. Its seams then run through the narrowest places
/// of that density, wherever the edges of the cell may be.
/// </summary>
internal static class Unwrapping
{
    /// <summary>
    /// For each basis function of each element, the lattice vector to it from where its unknown was first laid. It is
    /// zero except along the seams.
    /// </summary>
    public static Vec[] Jumps(Mesh mesh, int order, Numbering numbering, double[] densities)
    {
        var jumps = new Vec[numbering.Unknowns.Length];
        var homes = new Cell?[numbering.Count];
        var isLaid = new bool[numbering.Elements];
        var shore = new PriorityQueue<(int Element, Cell Place), double>();
        shore.Enqueue((densities.Index().MaxBy(one => one.Item).Index, default), 0);
        while (shore.TryDequeue(out var next, out _))
        {
            var (element, place) = next;
            if (isLaid[element]) continue;
            isLaid[element] = true;
            var triangle = mesh.Triangles[element];
            Cell CellOf(int corner) => place + Offset(mesh, triangle, corner);
            void Lay(int function, Cell at) => jumps[element * numbering.Size + function] =
                mesh.Lattice.Shift(at - (homes[numbering.Of(element)[function]] ??= at));

            for (var side = 0; side < 3; side++)
            {
                // An edge lies where it starts, whichever way the triangle runs along it.
                var half = triangle[side];
                Lay(side, CellOf(side));
                for (var degree = 2; degree <= order; degree++)
                    Lay(Basis.OnSide(side, degree), CellOf(side + half % 2));

                var neighbour = mesh.Owner(half ^ 1);
                if (neighbour < 0) continue;
                var other = mesh.Triangles[neighbour];
                var shared = Enumerable.Range(0, 3).First(corner => other[corner] == (half ^ 1));
                shore.Enqueue((neighbour, CellOf(side + 1) - Offset(mesh, other, shared)), -densities[neighbour]);
            }
        }

        return jumps;
    }

    /// <summary>The cell of a corner, from that of the first.</summary>
    private static Cell Offset(Mesh mesh, Triangle triangle, int corner) =>
        Enumerable.Range(0, corner).Aggregate(default(Cell), (sum, side) => sum + mesh.Offset(triangle[side]));
}
