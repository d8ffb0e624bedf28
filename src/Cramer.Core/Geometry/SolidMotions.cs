using static Cramer.Geometry.SolidMeasures;

namespace Cramer.Geometry;

/// <summary>Finds the motions x → Rx + t that carry solids in a periodic box onto themselves, to rounding.</summary>
internal sealed class SolidMotions(SolidBins bins)
{
    private static readonly ImmutableArray<Vec> Axes = Subspace.Space.Axes;

    /// <summary>Spheres come first, since the image of one settles all of t.</summary>
    private readonly ImmutableArray<Solid> solids = [.. bins.Solids.OrderBy(solid => solid.Axis)];

    /// <summary>Those of the cube's 48 maps R that hold with some t. The identity is the first.</summary>
    public ImmutableArray<Isometry> Maps() =>
        [.. OfCube().Where(map => KeepsBox(map) && FirstThatHolds(map, Shifts(map)) is not null)];

    /// <summary>Where a mirror plane crosses an axis, or null if none does. Another lies half a period on.</summary>
    public double? Mirror(int axis)
    {
        if (solids.Where(solid => solid.Axis != axis).Take(1).ToArray() is not [var anchor]) return 0;
        Vec Column(int k) => k == axis ? -Axes[k] : Axes[k];
        var flip = new Isometry(Column(0), Column(1), Column(2));
        var shifts =
            from twin in Like(anchor)
            where (twin.Centre - anchor.Centre) is var step && IsAlong(step, axis)
            select (anchor.Centre[axis] + twin.Centre[axis]) * Axes[axis];
        return FirstThatHolds(flip, shifts.Prepend(default))?[axis] / 2;
    }

    private static IEnumerable<Isometry> OfCube() =>
        from x in Axes
        from y in Axes.Remove(x)
        from flips in Enumerable.Range(0, 8)
        let z = Axes.Remove(x).Remove(y)[0]
        select new Isometry(Flipped(x, flips & 1), Flipped(y, flips & 2), Flipped(z, flips & 4));

    private static Vec Flipped(Vec axis, int flip) => flip == 0 ? axis : (-axis).WithoutNegativeZeros;

    private static Solid Moved(Solid solid, Isometry map, Vec shift) => solid with
    {
        Centre = map * solid.Centre + shift,
        Axis = solid.Axis is { } axis ? AxisOf(map * Axes[axis]) : null,
    };

    private static int AxisOf(Vec unit) => unit.X != 0 ? 0 : unit.Y != 0 ? 1 : 2;

    /// <summary>Whether a step lies along an axis, but for whole periods.</summary>
    private bool IsAlong(Vec step, int axis) =>
        ByAxis(k => k == axis ? 0 : Math.IEEERemainder(step[k], bins.Box[k])).Length <= bins.Slack;

    private bool KeepsBox(Isometry map) =>
        (ByAxis(axis => Math.Abs((map * bins.Box)[axis])) - bins.Box).Length <= bins.Slack;

    private IEnumerable<Solid> Like(Solid solid) => solids.Where(other => bins.AreAlike(solid, other));

    /// <summary>Every t that takes the first solid to one like it. Along a cylinder, one across it settles t.</summary>
    private IEnumerable<Vec> Shifts(Isometry map)
    {
        if (solids.IsEmpty) return [default];
        IEnumerable<Vec> Steps(Solid from) => Like(from).Select(to => from.Across(to.Centre - from.Centre));
        var anchor = Moved(solids[0], map, default);
        if (anchor.Axis is not { } axis || solids[^1].Axis == solids[0].Axis) return Steps(anchor);
        var slides = Steps(Moved(solids[^1], map, default)).Select(step => step[axis]).Distinct().ToArray();
        return from step in Steps(anchor) from slide in slides select step + slide * Axes[axis];
    }

    /// <summary>A place where one shift put a solid wrongly is tried first, which soon finds a lone defect.</summary>
    private Vec? FirstThatHolds(Isometry map, IEnumerable<Vec> shifts)
    {
        Solid? vacancy = null;
        var back = map.Inverse;
        foreach (var shift in shifts)
        {
            if (vacancy is { } known && bins.Has(Moved(known, back, -(back * shift)))) continue;
            vacancy = FirstMiss(map, shift);
            if (vacancy is null) return shift;
        }

        return null;
    }

    private Solid? FirstMiss(Isometry map, Vec shift)
    {
        foreach (var solid in solids)
            if (Moved(solid, map, shift) is var image && !bins.Has(image)) return image;
        return null;
    }
}
