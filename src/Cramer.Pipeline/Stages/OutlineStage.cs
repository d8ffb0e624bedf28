using Cramer.Meshing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The obstacles as the mesh has them, so that a picture shows the medium that was solved.</summary>
internal static class OutlineStage
{
    /// <summary>As a share of the cell's size: far finer than a picture can show.</summary>
    private const double Resolution = 1e-4;

    /// <summary>Gives "outlines": one cell's solid, phases and sealed pores, the cell, and the source.</summary>
    public static Stage Outline(this MediumStages stages, Stage source)
    {
        // The stored mesh leaves out the sealed pores, so the geometry must tell of them.
        var closed = stages.Medium.Plane?.Sealed;
        ImmutableArray<Fact> facts = closed is null ? [] : [.. stages.Geometry];
        return stages.Define("outline", StageKind.Compare, facts, [stages.Mesh, source], context => new StageResult(
            ("outlines", Tabulate(MeshTables.Read(context, stages.Mesh), closed, SourceStage.Read(context, source)))));
    }

    /// <summary>The outlines of a mesh and of its sealed pores, each in its image nearest to the source.</summary>
    public static Table Tabulate(Mesh mesh, Mesh? closed, Vec source)
    {
        var cell = mesh.Lattice.Reduced();
        var corner = source - (cell.A + cell.B) / 2;
        var others = Phases(mesh).ToList();
        if (closed is not null) others.AddRange(SolidOutlines.Of(closed, _ => true, OutlineKinds.Sealed));
        (string Kind, ImmutableArray<Vec> Points)[] parts =
        [
            .. SolidOutlines.Of(mesh).Concat(others)
                .Select(solid => (solid.Kind, NearestImage(solid.Points, source, cell))),
            ("cell", [corner, corner + cell.A, corner + cell.A + cell.B, corner + cell.B]),
            ("source", [source]),
        ];
        var rows = parts
            .SelectMany((part, k) => part.Points.Select(point => (part.Kind, Part: k, Point: point)))
            .ToList();
        var precision = Precision.Decimals(Resolution, Math.Sqrt(cell.Area));
        var kinds = "obstacle, strip (of solid between channels), cell or source"
            + (others.Count > 0 ? "; or a phase, or sealed (pore). A phase's ground is a cell with holes in it" : "");
        return new Table(
            "The medium, for drawing: the solid recurs in every cell",
            [
                Column.Text("kind", kinds, rows.Select(row => row.Kind)),
                Column.Integer("part", "The number of the closed outline", rows.Select(row => row.Part)),
                .. VectorColumns.Place.Of("the point", [.. rows.Select(row => row.Point)], precision),
            ]);
    }

    private static IEnumerable<(string Kind, ImmutableArray<Vec> Points)> Phases(Mesh mesh) =>
        from phase in mesh.Triangles.Select(triangle => triangle.Phase).Distinct().Order()
        where phase != Triangle.Pore
        from outline in SolidOutlines.Of(mesh, triangle => triangle.Phase == phase, OutlineKinds.OfPhase(phase))
        select outline;

    private static ImmutableArray<Vec> NearestImage(ImmutableArray<Vec> outline, Vec centre, Lattice cell)
    {
        var shift = cell.Shift(cell.Round(centre - outline[0]));
        return [.. outline.Select(point => point + shift)];
    }
}
