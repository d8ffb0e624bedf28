using System.Runtime.CompilerServices;
using Cramer.Geometry;

namespace Cramer.Voxels;

/// <summary>
/// The share of a brick that no solid covers. It is exact unless solids overlap there, and then it is the integral of
/// exact cross-sections. Each thread has one, as its workspace.
/// </summary>
internal sealed class PoreVolume(CrossSection section)
{
    /// <summary>A layer is halved until that changes the brick's share by less than this.</summary>
    private const double Aim = 1e-6;

    /// <summary>A layer that has been halved so often is thinner than the aim.</summary>
    private const int MostHalvings = 20;

    private readonly List<double> levels = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OpenShare(ReadOnlySpan<Solid> solids, in Brick brick)
    {
        if (OverlapIn(solids, brick)) return Integrated(solids, brick);
        double open = 1;
        foreach (ref readonly var solid in solids)
            open -= solid.Axis is { } axis
                ? 1 - section.OpenShare(new(in solid), brick, axis, 0)
                : BallVolume.In(brick, solid) / brick.Volume;
        return Math.Clamp(open, 0, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool OverlapIn(ReadOnlySpan<Solid> solids, in Brick brick)
    {
        for (var k = 1; k < solids.Length; k++)
            foreach (ref readonly var other in solids[..k])
                if (other.Penetrates(solids[k]) && brick.Meets(other.AroundRim(solids[k]) ?? other)) return true;
        return false;
    }

    /// <summary>Cuts across a cylinder, if there is one, since its disc is the same in all of them.</summary>
    private double Integrated(ReadOnlySpan<Solid> solids, in Brick brick)
    {
        var axis = 2;
        foreach (var solid in solids) axis = solid.Axis ?? axis;
        levels.Clear();
        levels.AddRange(brick.Low[axis], brick.High[axis]);
        foreach (var solid in solids)
            if (solid.Axis != axis) AddLevels(solid, brick, axis);
        levels.Sort();

        var layers = new Layers(section, solids, brick, axis);
        double open = 0;
        for (var k = 1; k < levels.Count; k++)
            if (levels[k] > levels[k - 1]) open += layers.Between(levels[k - 1], levels[k]);
        return Math.Clamp(open, 0, 1);
    }

    /// <summary>The levels at which a solid's outline enters the cut or passes a corner, so none is missed.</summary>
    private void AddLevels(Solid solid, in Brick brick, int axis)
    {
        var (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        var (low, high) = (solid.Across(brick.Low - solid.Centre), solid.Across(brick.High - solid.Centre));
        foreach (var across in (ReadOnlySpan<double>)[low[u], high[u], Math.Clamp(0, low[u], high[u])])
            foreach (var up in (ReadOnlySpan<double>)[low[v], high[v], Math.Clamp(0, low[v], high[v])])
            {
                var reach = Math.Sqrt(solid.Radius * solid.Radius - across * across - up * up);
                if (reach > low[axis] && reach < high[axis]) levels.Add(solid.Centre[axis] + reach);
                if (-reach > low[axis] && -reach < high[axis]) levels.Add(solid.Centre[axis] - reach);
            }
    }

    /// <summary>
    /// The open parts of layers of a brick, as shares of all of it, by Simpson's rule. Unlike Gauss's it reads a
    /// layer's ends, and so sees a kink that lies near one.
    /// </summary>
    private readonly ref struct Layers(CrossSection section, ReadOnlySpan<Solid> solids, Brick brick, int axis)
    {
        private readonly ReadOnlySpan<Solid> solids = solids;

        public double Between(double from, double to) =>
            Refined(from, to, (At(from), At((from + to) / 2), At(to)), MostHalvings);

        private double Refined(double from, double to, (double Low, double Middle, double High) open, int halvings)
        {
            var (middle, thickness) = ((from + to) / 2, (to - from) / brick.Sides[axis]);
            var (lower, upper) = (At((from + middle) / 2), At((middle + to) / 2));
            var whole = thickness * (open.Low + 4 * open.Middle + open.High) / 6;
            var halves = thickness * (open.Low + 4 * lower + 2 * open.Middle + 4 * upper + open.High) / 12;
            if (halvings == 0 || Math.Abs(halves - whole) < Aim) return halves + (halves - whole) / 15;
            return Refined(from, middle, (open.Low, lower, open.Middle), halvings - 1)
                + Refined(middle, to, (open.Middle, upper, open.High), halvings - 1);
        }

        private double At(double level) => section.OpenShare(solids, brick, axis, level);
    }
}
