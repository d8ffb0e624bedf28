using System.Runtime.CompilerServices;
using Cramer.Geometry;

namespace Cramer.Voxels;

/// <summary>The volume that a sphere shares with a brick, in closed form.</summary>
internal static class BallVolume
{
    /// <summary>The brick is a signed sum of corners that open away from the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double In(in Brick brick, in Solid sphere)
    {
        var (low, high) = ((brick.Low - sphere.Centre) / sphere.Radius, (brick.High - sphere.Centre) / sphere.Radius);
        var xs = Rays(low.X, high.X, stackalloc (double, double)[3]);
        var ys = Rays(low.Y, high.Y, stackalloc (double, double)[3]);
        var zs = Rays(low.Z, high.Z, stackalloc (double, double)[3]);
        double sum = 0;
        foreach (var x in xs)
            foreach (var y in ys)
                foreach (var z in zs)
                    sum += x.Weight * y.Weight * z.Weight * Corner(x.Start, y.Start, z.Start);
        return sum * sphere.Radius * sphere.Radius * sphere.Radius;
    }

    /// <summary>An interval, folded about 0, as a signed sum of rays that start at or beyond 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<(double Start, double Weight)> Rays(double low, double high, Span<(double, double)> room)
    {
        room[0] = (Math.Abs(low), low >= 0 ? 1 : -1);
        room[1] = (Math.Abs(high), high <= 0 ? 1 : -1);
        room[2] = (0, 2);
        return low < 0 && high > 0 ? room : room[..2];
    }

    /// <summary>
    /// The unit ball's volume beyond (a, b, c), by the divergence theorem. Gauss and Bonnet's gives the curved area
    /// from the angles at its three vertices and the turns of its three arcs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Corner(double a, double b, double c)
    {
        if (a * a + b * b + c * c >= 1) return 0;
        var (x, y, z) = (Rest(b, c), Rest(a, c), Rest(a, b));
        var excess = Math.Atan2(x, b * c) + Math.Atan2(y, a * c) + Math.Atan2(z, a * b) - Math.PI;
        return (excess - Side(a, b, c, y, z) - Side(b, c, a, z, x) - Side(c, a, b, x, y)) / 3;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rest(double a, double b) => Math.Sqrt(double.MaxNative(0, 1 - (a * a + b * b)));

    /// <summary>The turn of the arc from (y, c) to (b, z) in the plane at a, and a times the flat area there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Side(double a, double b, double c, double y, double z)
    {
        var angle = Math.Atan2(y * z - b * c, y * b + c * z);
        var area = ((1 - a * a) * angle - b * (z - c) - c * (y - b)) / 2;
        return a * (angle + area);
    }
}
