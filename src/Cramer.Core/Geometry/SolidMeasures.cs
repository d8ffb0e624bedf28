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

    /// <summary>
    /// The least solid of their kind around the rim where two that meet do so, which holds all that they share. It is
    /// null unless they are of one kind and the rim lies between their centres.
    /// </summary>
    public static Solid? AroundRim(this in Solid one, in Solid other)
    {
        var step = one.Across(other.Centre - one.Centre);
        var foot = (1 + (one.Radius - other.Radius) * (one.Radius + other.Radius) / step.LengthSquared) / 2;
        if (one.Axis != other.Axis || foot is not (> 0 and < 1)) return null;
        var rim = Math.Sqrt(Math.Max(0, one.Radius * one.Radius - foot * foot * step.LengthSquared));
        return new Solid(one.Centre + foot * step, rim, one.Axis);
    }

    /// <summary>The share of a periodic box that a solid fills, if it overlaps nothing.</summary>
    public static double ShareOf(this in Solid solid, Vec box) =>
        Math.PI * solid.Radius * solid.Radius * (solid.Axis is { } axis ? box[axis] : 4 * solid.Radius / 3)
        / (box.X * box.Y * box.Z);

    /// <summary>The vector with some value along each axis.</summary>
    public static Vec ByAxis(Func<int, double> along) => new(along(0), along(1), along(2));
}
