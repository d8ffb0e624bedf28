using Cramer.Geometry;
using MathNet.Numerics;

namespace Cramer.Meshing.Import;

/// <summary>Numbers the vertices and edges of a sewn sheet. Each corner goes by the side that leaves it.</summary>
internal static class SewnMesh
{
    /// <summary>A side is straight if its nodes lie within this share of its length from the chord.</summary>
    private const double Straight = 1e-9;

    public static Mesh Of(Seams seams)
    {
        var facets = Enumerable.Range(0, seams.Sheet.Facets.Length);
        int[] sides = [.. facets.SelectMany(t => Enumerable.Range(3 * t, 3))];
        var (vertices, corners) = Vertices(seams, sides);
        var edges = ImmutableArray.CreateBuilder<Edge>();
        var halves = new int[seams.Twins.Length];
        foreach (var side in sides)
        {
            var twin = seams.Twins[side];
            if (twin != Sheet.NoTwin && twin < side)
            {
                halves[side] = halves[twin] ^ 1;
                continue;
            }

            var from = corners[side]!.Value;
            var to = corners[Sheet.Next(side)]!.Value;
            halves[side] = 2 * edges.Count;
            var bulge = BulgeThrough(seams.Sheet.Along(side), seams.Sheet.Rounding);
            edges.Add(new Edge(from.Vertex, to.Vertex, to.Cell - from.Cell, bulge));
        }

        var triangles = facets.Select(t => new Triangle(halves[3 * t], halves[3 * t + 1], halves[3 * t + 2])
        {
            Phase = seams.Sheet.Facets[t].Phase,
        });
        return new Mesh(seams.Lattice, vertices, edges.ToImmutable(), [.. triangles]);
    }

    /// <summary>
    /// A vertex is a fan of corners joined through sides. So pores that touch at a single point get a vertex each, and
    /// nothing leaks between them.
    /// </summary>
    private static (ImmutableArray<Vec> Places, VertexImage?[] Corners) Vertices(Seams seams, int[] sides)
    {
        var places = ImmutableArray.CreateBuilder<Vec>();
        var corners = new VertexImage?[seams.Twins.Length];
        foreach (var first in sides)
        {
            if (corners[first] is not null) continue;
            MarkFan(seams, first, places.Count, corners);
            places.Add(seams.Sheet.Start(first).At);
        }

        return (places.ToImmutable(), corners);
    }

    /// <summary>Gives a vertex to one corner, and to all those reached from it across the sides that meet it.</summary>
    private static void MarkFan(Seams seams, int first, int vertex, VertexImage?[] corners)
    {
        var open = new Stack<(int Corner, Cell Cell)>([(first, default)]);
        while (open.TryPop(out var next))
        {
            var (corner, cell) = next;
            if (corners[corner] is not null) continue;
            corners[corner] = new VertexImage(vertex, cell);

            var arriving = Sheet.Previous(corner);
            if (seams.Twins[corner] != Sheet.NoTwin)
                open.Push((Sheet.Next(seams.Twins[corner]), cell - seams.Shifts[corner]));
            if (seams.Twins[arriving] != Sheet.NoTwin)
                open.Push((seams.Twins[arriving], cell - seams.Shifts[arriving]));
        }
    }

    /// <summary>The polynomial through nodes that are equally spaced in its parameter.</summary>
    private static ImmutableArray<Vec> BulgeThrough(Vec[] nodes, double rounding)
    {
        var start = nodes[0];
        var chord = nodes[^1] - start;
        var leeway = Straight * chord.Length + Math.Sqrt(2) * rounding;
        bool IsOnChord(Vec node) => Math.Abs(chord.Cross(node - start)) <= leeway * chord.Length;
        if (Array.TrueForAll(nodes, IsOnChord)) return [];

        double[] steps = [.. nodes.Select((_, k) => k / (nodes.Length - 1.0))];
        var x = Interpolate.PolynomialEquidistant(steps, nodes.Select(node => node.X - start.X));
        var y = Interpolate.PolynomialEquidistant(steps, nodes.Select(node => node.Y - start.Y));
        var innerNodes = nodes.Length - 2;
        return [.. Bulge.Fit(u => new Vec(x.Interpolate(u), y.Interpolate(u))).Take(innerNodes)];
    }

    /// <summary>A vertex, moved by a cell.</summary>
    private readonly record struct VertexImage(int Vertex, Cell Cell);
}
