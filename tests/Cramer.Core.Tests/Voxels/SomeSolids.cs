using Cramer.Geometry;
using Cramer.Media;
using Cramer.Voxels;

namespace Cramer.Tests.Voxels;

/// <summary>Solids in a box, for the tests of cut cells.</summary>
internal static class SomeSolids
{
    public static Vec Cube => new(1, 1, 1);

    public static Solid Ball(double x, double y, double z, double radius) => new(new Vec(x, y, z), radius, null);

    public static Solid Rod(int axis, double x, double y, double z, double radius) => new(new(x, y, z), radius, axis);

    public static Solid[] Bcc(double radius) => [Ball(0, 0, 0, radius), Ball(0.5, 0.5, 0.5, radius)];

    public static Solid[] Fcc(double r) =>
        [Ball(0, 0, 0, r), Ball(0, 0.5, 0.5, r), Ball(0.5, 0, 0.5, r), Ball(0.5, 0.5, 0, r)];

    public static Vec Anywhere(Random random) => new(random.NextDouble(), random.NextDouble(), random.NextDouble());

    /// <summary>Spheres and cylinders that mostly overlap.</summary>
    public static Solid[] Jumble(Random random, int count) =>
    [
        .. Enumerable.Range(0, count).Select(_ => new Solid(
            Anywhere(random), 0.08 + 0.2 * random.NextDouble(), random.Next(6) is < 3 and var axis ? axis : null)),
    ];

    public static Solid[] Shifted(this IEnumerable<Solid> solids, Vec step) =>
        [.. solids.Select(solid => solid with { Centre = solid.Centre + step })];

    public static SolidGeometry InBox(Vec box, params Solid[] solids) =>
        SolidGeometry.Of(box, [.. solids]).ThrowIfFail();

    public static SolidGeometry InCube(params Solid[] solids) => InBox(Cube, solids);

    /// <summary>A grid of the whole cube that uses no mirror.</summary>
    public static Grid Periodic(int cells, params Solid[] solids) =>
        CutGrid.Of(new SolidBins(Cube, solids), new GridShape(cells, cells, cells, Cube / cells, 0), new Settings());

    public static double MeanCapacity(this Grid grid) => Enumerable.Range(0, grid.Shape.Cells).Average(grid.Capacity);

    public static double Face(this Grid grid, int cell, int face)
    {
        var stencil = new Stencil(grid.Shape);
        stencil.MoveTo(cell);
        return grid.Conductance(cell, stencil.Neighbour(face), face);
    }

    /// <summary>The open shares of a cell's six faces, and of itself.</summary>
    public static double[] Shares(this Grid grid, int cell) =>
        [.. Enumerable.Range(0, 6).Select(face => grid.Face(cell, face)), grid.Capacity(cell)];
}
