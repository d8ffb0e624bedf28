using System.Runtime.InteropServices;
using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// Which unknown each basis function of each element belongs to. The vertices come first, under their own numbers.
/// </summary>
/// <param name="Count">The number of unknowns.</param>
/// <param name="Size">The number of basis functions of an element.</param>
/// <param name="Unknowns">Element after element.</param>
internal sealed record Numbering(int Count, int Size, ImmutableArray<int> Unknowns)
{
    public int Elements => Unknowns.Length / Size;

    public static long CountFor(Mesh mesh, int order) =>
        mesh.Vertices.Length + (long)mesh.Edges.Length * (order - 1)
            + (long)mesh.Triangles.Length * (order - 1) * (order - 2) / 2;

    public static Numbering Of(Mesh mesh, int order)
    {
        var size = Basis.Size(order);
        var next = mesh.Vertices.Length + mesh.Edges.Length * (order - 1);
        var unknowns = new int[size * mesh.Triangles.Length];
        for (var t = 0; t < mesh.Triangles.Length; t++)
        {
            var own = unknowns.AsSpan(t * size, size);
            for (var side = 0; side < 3; side++)
            {
                var half = mesh.Triangles[t][side];
                own[side] = mesh.Origin(half);
                for (var degree = 2; degree <= order; degree++)
                    own[Basis.OnSide(side, degree)] = mesh.Vertices.Length + half / 2 * (order - 1) + degree - 2;
            }

            for (var degree = 3; degree <= order; degree++)
                for (var k = Basis.OnSide(3, degree); k < Basis.Size(degree); k++)
                    own[k] = next++;
        }

        return new Numbering(next, size, ImmutableCollectionsMarshal.AsImmutableArray(unknowns));
    }

    public ReadOnlySpan<int> Of(int element) => Unknowns.AsSpan(element * Size, Size);
}
