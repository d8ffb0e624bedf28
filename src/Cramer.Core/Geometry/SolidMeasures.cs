namespace Cramer.Geometry;

/// <summary>Distances and volumes of solids, in which a cylinder is a sphere that ignores one axis.</summary>
internal static class SolidMeasures
{
    /// <summary>Solids that overlap by less than this share of a radius only touch: they share no volume.</summary>
    private const double Touching = 1e-9;

    /// <summary>Whether two solids share some volume where they stand, without regard to their images.</summary>
    public static bool Penetrates(this in Solid solid, in Solid other) =>
        solid.Across(other.Across(solid.Centre - other.Centre)).Length
        < solid.Radius + other.Radius - Touching * Math.Min(solid.Radius, other.Radius);

    /// <summary>The share of a periodic box that a solid fills, if it overlaps nothing.</summary>
    public static double ShareOf(this in Solid solid, Vec box) =>
        Math.PI * solid.Radius * solid.Radius * (solid.Axis is { } axis ? box[axis] : 4 * solid.Radius / 3)
        / (box.X * box.Y * box.Z);

    /// <summary>The vector with some value along each axis.</summary>
    public static Vec ByAxis(Func<int, double> along) => new(along(0), along(1), along(2));
}
