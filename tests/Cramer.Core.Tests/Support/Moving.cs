using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Tests;

/// <summary>Media with flow or absorbing walls.</summary>
internal static class Moving
{
    public static Medium Carrying(this Medium medium, Vec velocity, double wallRate = 0) =>
        Flow.OfVelocity(velocity).Bind(medium.With).Bind(moving => moving.WithWallRate(wallRate)).ThrowIfFail();

    /// <summary>A medium of the reference values for flow.</summary>
    public static Medium OfReference(string name) => name switch
    {
        "middle-slow" => Media.Named("middle").Carrying(new Vec(1, 0)),
        "middle-oblique" => Media.Named("middle").Carrying(new Vec(10, 3)),
        "middle-fast" => Media.Named("middle").Carrying(new Vec(100, 0)),
        "middle-absorbing" => Media.Named("middle").Carrying(default, 0.5),
        "middle-both" => Media.Named("middle").Carrying(new Vec(3, 1), 2),
        "dense-slow" => Medium.Discs(Math.Sqrt(0.7 * 4 * Math.PI)).ThrowIfFail().Carrying(new Vec(1, 0.5)),
        "ellipse-slow" => Media.Named("ellipse").Carrying(new Vec(2, 0)),
        _ => throw new ArgumentException($"No reference medium is named {name}.", nameof(name)),
    };

    /// <summary>A straight channel along x, in a square cell of side 1.</summary>
    public static Medium Slit(double width)
    {
        var next = new Cell(1, 0);
        ImmutableArray<Edge> edges =
            [new(0, 0, next, []), new(1, 1, next, []), new(0, 1, default, []), new(0, 1, next, [])];
        var mesh = new Mesh(Media.Square(1), [default, new Vec(0, width)], edges, [new(0, 4, 7), new(6, 3, 5)]);
        return Medium.OfMesh(mesh.WithWallsNumbered()).ThrowIfFail();
    }
}
