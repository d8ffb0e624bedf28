using Cramer.Geometry;
using LanguageExt;
using MathNet.Numerics;

namespace Cramer.Meshing.Import;

/// <summary>A user's mesh on the torus, and what they should hear about it.</summary>
internal sealed record Imported(Mesh Mesh, ImmutableArray<string> Warnings);

/// <summary>Turns a sheet of triangles into a periodic mesh.</summary>
internal static class MeshImport
{
    private const int MostNamed = 5;

    public static Fin<Imported> Join(Sheet sheet, Lattice lattice) => Seams.Sew(sheet, lattice).Bind(WithoutSealedPores);

    /// <summary>Takes the lattice from the translations that the file declares, or else from the sheet's outline.</summary>
    public static Fin<Imported> Join(Sheet sheet, ImmutableArray<Vec> translations)
    {
        if (LatticeFinder.Spanning(translations) is { } declared) return Join(sheet, declared);

        var unknown = Failure.BadInput($"The mesh does not show both of its periods. Give them in the study, under [lattice].");
        if (LatticeFinder.Bounding(sheet) is not { } guess) return unknown;
        var note = $"The study gives no lattice, so the vectors {guess.A} and {guess.B} were taken from the outline of the mesh.";

        // With one period declared, the other two sides may be the walls of a channel, however well they match.
        return Join(sheet, guess).Bind<Imported>(joined =>
            translations.IsEmpty ? joined with { Warnings = [note, .. joined.Warnings] } : unknown);
    }

    private static Fin<Imported> WithoutSealedPores(Seams seams)
    {
        var facets = seams.Sheet.Facets;
        var whole = Build(seams, [.. Enumerable.Range(0, facets.Length)]);
        foreach (var t in Enumerable.Range(0, facets.Length).Where(t => !(whole.Map(t).Evenness() > 0)))
        {
            return Failure.BadInput(
                $"Triangle {facets[t].Tag}, at {facets[t].Ring[0].At}, is folded over by its curved side. Refine the mesh there.");
        }

        var regions = whole.Connectivity.Regions.ToLookup(region => region.Periods.IsEmpty);
        Region[] closed = [.. regions[true]];
        int[] open = [.. regions[false].SelectMany(region => region.Triangles).Order()];
        if (open.Length == 0)
            return Failure.BadInput($"The pore space does not connect from cell to cell in any direction: every pore is sealed.");

        string?[] warnings =
        [
            closed.Length > 0 ? Sealed(seams.Sheet, whole, closed) : null,
            seams.HasDoubledNodes ? "Some nodes of the mesh lie on top of others. They were joined." : null,
            seams.Walls.Any() ? null : "The mesh has no walls, so it is an empty cell. It should cover the pore space alone.",
        ];
        return new Imported(closed.Length > 0 ? Build(seams, open) : whole, [.. warnings.OfType<string>()]);
    }

    private static string Sealed(Sheet sheet, Mesh whole, Region[] pores)
    {
        var fraction = pores.SelectMany(pore => pore.Triangles).Sum(t => whole.Map(t).Area) / whole.Lattice.Area;
        var nodes = string.Join(", ", pores.Take(MostNamed).Select(pore => sheet.Start(3 * pore.Triangles[0])));
        var subject = pores.Length == 1 ? "1 sealed pore is" : FormattableString.Invariant($"{pores.Length} sealed pores are");
        var end = pores.Length > MostNamed ? ", ..." : ".";
        return FormattableString.Invariant(
            $"{subject} left out, of the porosity too: {100 * fraction:G3} % of the cell, around node {nodes}{end}");
    }

    private static Mesh Build(Seams seams, int[] facets)
    {
        var sheet = seams.Sheet;
        int[] sides = [.. facets.SelectMany(t => Enumerable.Range(3 * t, 3))];
        var (vertices, corners) = Vertices(seams, sides);
        var (edges, halves) = (ImmutableArray.CreateBuilder<Edge>(), new int[sheet.Twins.Length]);
        foreach (var side in sides)
        {
            if (seams.Twins[side] is >= 0 and var twin && twin < side)
            {
                halves[side] = halves[twin] + 1;
                continue;
            }
            var (from, to) = (corners[side]!.Value, corners[Sheet.Next(side)]!.Value);
            halves[side] = 2 * edges.Count;
            edges.Add(new Edge(from.Vertex, to.Vertex, to.Cell - from.Cell, BulgeThrough(sheet.Along(side))));
        }
        ImmutableArray<Triangle> triangles =
            [.. facets.Select(t => new Triangle(halves[3 * t], halves[3 * t + 1], halves[3 * t + 2]))];
        return new Mesh(seams.Lattice, vertices, edges.ToImmutable(), triangles);
    }

    /// <summary>
    /// A vertex is a fan of corners joined through sides. So pores that touch at a single point get a vertex each, and nothing
    /// leaks between them. Each corner is its vertex moved by a cell.
    /// </summary>
    private static (ImmutableArray<Vec> Places, (int Vertex, Cell Cell)?[] Corners) Vertices(Seams seams, int[] sides)
    {
        var (places, corners) = (ImmutableArray.CreateBuilder<Vec>(), new (int, Cell)?[seams.Twins.Length]);
        foreach (var first in sides.Where(side => corners[side] is null))
        {
            var fan = new Stack<(int Corner, Cell Cell)>([(first, default)]);
            while (fan.TryPop(out var next))
            {
                var (corner, cell) = next;
                if (corners[corner] is not null) continue;
                corners[corner] = (places.Count, cell);
                var before = Sheet.Previous(corner);
                if (seams.Twins[corner] >= 0) fan.Push((Sheet.Next(seams.Twins[corner]), cell - seams.Shifts[corner]));
                if (seams.Twins[before] >= 0) fan.Push((seams.Twins[before], cell - seams.Shifts[before]));
            }
            places.Add(seams.Sheet.Start(first).At);
        }
        return (places.ToImmutable(), corners);
    }

    /// <summary>The polynomial through nodes that are equally spaced in its parameter.</summary>
    private static ImmutableArray<Vec> BulgeThrough(Vec[] nodes)
    {
        var chord = nodes[^1] - nodes[0];
        if (Array.TrueForAll(nodes, node => Math.Abs(chord.Cross(node - nodes[0])) <= 1e-9 * chord.LengthSquared)) return [];
        double[] steps = [.. nodes.Select((_, k) => k / (nodes.Length - 1.0))];
        var x = Interpolate.PolynomialEquidistant(steps, nodes.Select(node => node.X - nodes[0].X));
        var y = Interpolate.PolynomialEquidistant(steps, nodes.Select(node => node.Y - nodes[0].Y));
        return [.. Bulge.Fit(u => new Vec(x.Interpolate(u), y.Interpolate(u))).Take(nodes.Length - 2)];
    }
}
