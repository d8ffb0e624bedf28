using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Geometry;

namespace Cramer.Voxels;

/// <summary>
/// The exact open area of a plane cut through a brick, where the solids are discs and strips in a rectangle. A line
/// sweeps along u. Between the places where outlines begin or cross, each gap keeps its two sides, whose integrals are
/// known. Each thread has one, as its workspace.
/// </summary>
internal sealed class CrossSection
{
    private readonly List<FlatDisc> discs = [];

    /// <summary>The strips that block a range of u, and those that block a range of v.</summary>
    private readonly List<FlatDisc> walls = [], floors = [];
    private readonly List<double> stops = [];
    private readonly List<Blocked> chords = [];
    private double width, height;

    /// <summary>The share of the cut across an axis, at some level, that no solid covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OpenShare(ReadOnlySpan<Solid> solids, in Brick brick, int axis, double level)
    {
        if (!Gather(solids, brick, axis, level)) return 0;
        if (discs.Count + walls.Count + floors.Count == 0) return 1;
        FindStops();
        double open = 0;
        for (var k = 1; k < stops.Count; k++)
            if (stops[k] > stops[k - 1]) open += OpenBetween(stops[k - 1], stops[k]);
        return Math.Clamp(open / (width * height), 0, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double HalfChord(double radius, double offset) =>
        Math.Sqrt(double.MaxNative(0, (radius - offset) * (radius + offset)));

    /// <summary>Lists the outlines, from the rectangle's corner. It tells whether anything may be open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Gather(ReadOnlySpan<Solid> solids, in Brick brick, int axis, double level)
    {
        var (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        (width, height) = (brick.Sides[u], brick.Sides[v]);
        var rectangle = new Brick(default, new Vec(width, height));
        discs.Clear();
        walls.Clear();
        floors.Clear();
        foreach (ref readonly var solid in solids)
        {
            var centre = solid.Centre - brick.Low;
            var radius = solid.Axis == axis ? solid.Radius : HalfChord(solid.Radius, level - solid.Centre[axis]);
            var flat = new Solid(new Vec(centre[u], centre[v]), radius, solid.Axis == u ? 0 : solid.Axis == v ? 1 : 2);
            if (!rectangle.Meets(flat)) continue;
            if (rectangle.IsWithin(flat)) return false;
            (flat.Axis == 0 ? floors : flat.Axis == 1 ? walls : discs).Add(new FlatDisc(centre[u], centre[v], radius));
        }

        return true;
    }

    /// <summary>Outlines that only touch give a stop too, so that none touch halfway between two stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindStops()
    {
        stops.Clear();
        stops.Add(0);
        foreach (var wall in walls) StopAround(wall.U, wall.Radius);
        for (var k = 0; k < discs.Count; k++)
        {
            var (u, v, radius) = discs[k];
            Stop(u);
            StopAround(u, radius);
            StopAround(u, HalfChord(radius, v));
            StopAround(u, HalfChord(radius, v - height));
            foreach (var floor in floors)
            {
                StopAround(u, HalfChord(radius, v - floor.V - floor.Radius));
                StopAround(u, HalfChord(radius, v - floor.V + floor.Radius));
            }

            for (var other = 0; other < k; other++) StopAtCrossings(discs[k], discs[other]);
        }

        stops.Add(width);
        CollectionsMarshal.AsSpan(stops).Sort();
    }

    private void StopAtCrossings(FlatDisc one, FlatDisc other)
    {
        var step = new Vec(other.U - one.U, other.V - one.V);
        var distance = step.Length;
        if (distance == 0) return;
        var foot = (distance + (one.Radius - other.Radius) * (one.Radius + other.Radius) / distance) / 2;
        StopAround(one.U + foot * step.X / distance, HalfChord(one.Radius, foot) * step.Y / distance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StopAround(double middle, double reach)
    {
        Stop(middle - reach);
        Stop(middle + reach);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Stop(double u)
    {
        if (u > 0 && u < width) stops.Add(u);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double OpenBetween(double from, double to)
    {
        var middle = (from + to) / 2;
        foreach (var wall in walls)
            if (Math.Abs(middle - wall.U) < wall.Radius) return 0;

        chords.Clear();
        foreach (var floor in floors) Insert(new Blocked(floor.V, floor.Radius, Disc: -1));
        for (var k = 0; k < discs.Count; k++)
            if (HalfChord(discs[k].Radius, middle - discs[k].U) is > 0 and var half)
                Insert(new Blocked(discs[k].V, half, k));

        double open = 0;
        var below = new Blocked(0, 0, Disc: -1);
        foreach (var chord in chords)
        {
            if (chord.Low >= height) break;
            if (chord.High <= below.High) continue;
            if (chord.Low > below.High) open += GapBetween(below, chord, from, to);
            below = chord;
        }

        return below.High < height ? open + GapBetween(below, new Blocked(height, 0, Disc: -1), from, to) : open;
    }

    /// <summary>Keeps the chords in the order of their lower ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(Blocked chord)
    {
        var place = chords.Count;
        while (place > 0 && chords[place - 1].Low > chord.Low) place--;
        chords.Insert(place, chord);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double GapBetween(Blocked below, Blocked above, double from, double to) =>
        (above.V - below.V) * (to - from) - HalfArea(above, from, to) - HalfArea(below, from, to);

    /// <summary>The integral of half a chord. For a disc that is a trapezium and a segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double HalfArea(Blocked chord, double from, double to)
    {
        if (chord.Disc < 0) return chord.Half * (to - from);
        var (u, _, radius) = discs[chord.Disc];
        var (first, last) = (HalfChord(radius, from - u), HalfChord(radius, to - u));
        var sine = new Vec(to - from, last - first).Length / (2 * radius);
        return (first + last) / 2 * (to - from) + radius * radius * (Math.Asin(sine) - sine * HalfChord(1, sine));
    }

    /// <summary>A disc, or a strip with half its width as the radius.</summary>
    private readonly record struct FlatDisc(double U, double V, double Radius);

    /// <summary>The part of the sweeping line that a disc covers, or a strip if the disc's number is −1.</summary>
    private readonly record struct Blocked(double V, double Half, int Disc)
    {
        public double Low => V - Half;

        public double High => V + Half;
    }
}
