using System.Runtime.CompilerServices;

namespace Cramer.Geometry;

/// <summary>A box with its sides along the axes, given by its least corner and its greatest.</summary>
internal readonly record struct Brick(Vec Low, Vec High)
{
    public Vec Sides => High - Low;

    public double Volume => Sides.X * Sides.Y * Sides.Z;

    /// <summary>Whether some of a solid's inside lies in the brick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(in Solid solid)
    {
        var gap = new Vec(Gap(Low.X, High.X, solid.Centre.X), Gap(Low.Y, High.Y, solid.Centre.Y),
            Gap(Low.Z, High.Z, solid.Centre.Z));
        return solid.Across(gap).LengthSquared < solid.Radius * solid.Radius;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(in Solid solid)
    {
        var (back, ahead) = (solid.Centre - Low, High - solid.Centre);
        var reach = new Vec(
            double.MaxNative(back.X, ahead.X), double.MaxNative(back.Y, ahead.Y), double.MaxNative(back.Z, ahead.Z));
        return solid.Across(reach).LengthSquared <= solid.Radius * solid.Radius;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gap(double low, double high, double place) =>
        double.MaxNative(0, double.MaxNative(low - place, place - high));
}
