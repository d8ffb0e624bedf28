using static Cramer.Geometry.SolidMeasures;

namespace Cramer.Geometry;

/// <summary>Solids in a periodic box, sorted into bins so that those at a point are found quickly.</summary>
internal sealed class SolidBins
{
    /// <summary>Places and radii that differ by less than this share of the box's longest side are the same.</summary>
    private const double Rounding = 1e-12;

    private readonly int[] counts;

    /// <summary>For each bin, the images that reach into it.</summary>
    private readonly List<Solid>[] bins;

    public SolidBins(Vec box, IEnumerable<Solid> solids)
    {
        Box = box;
        Slack = Rounding * Math.Max(box.X, Math.Max(box.Y, box.Z));
        Solids = [.. solids.Select(solid => solid with { Centre = solid.Across(Wrap(solid.Centre)) }).Distinct()];
        var side = Math.Cbrt(box.X * box.Y * box.Z / Math.Max(1, Solids.Length));
        counts = [.. Enumerable.Range(0, 3).Select(axis => Math.Max(1, (int)(box[axis] / side)))];
        bins = [.. Enumerable.Range(0, counts[0] * counts[1] * counts[2]).Select(_ => new List<Solid>())];
        foreach (var image in ImagesIn(new Brick(default, box))) Add(image);
    }

    public Vec Box { get; }

    /// <summary>The distinct solids, with their centres in the box. A cylinder's is 0 along its axis.</summary>
    public ImmutableArray<Solid> Solids { get; }

    /// <summary>The distance that rounding may blur.</summary>
    public double Slack { get; }

    /// <summary>Every periodic image of the solids that reaches into a brick.</summary>
    public IEnumerable<Solid> ImagesIn(Brick brick) =>
        from solid in Solids
        from z in Places(solid, brick, 2)
        from y in Places(solid, brick, 1)
        from x in Places(solid, brick, 0)
        let image = solid with { Centre = new Vec(x, y, z) }
        where brick.Meets(image)
        select image;

    /// <summary>Whether a finite point lies inside a solid, and not on its wall.</summary>
    public bool Covers(Vec point)
    {
        var wrapped = Wrap(point);
        return BinAt(wrapped).Exists(solid => solid.Across(wrapped - solid.Centre).Length < solid.Radius - Slack);
    }

    /// <summary>Whether a solid is one of these or an image of one, to rounding.</summary>
    public bool Has(Solid solid)
    {
        var centre = Wrap(solid.Centre);
        foreach (var own in BinAt(centre))
            if (AreAlike(own, solid) && own.Across(own.Centre - centre).Length <= Slack) return true;
        return false;
    }

    /// <summary>Whether two solids differ only in their places.</summary>
    public bool AreAlike(Solid one, Solid other) =>
        one.Axis == other.Axis && Math.Abs(one.Radius - other.Radius) <= Slack;

    /// <summary>Whether any solid shares some volume with another, or with an image of itself.</summary>
    public bool AnyOverlap() => bins.Any(bin =>
        bin.Index().Any(one => bin.Take(one.Index).Any(other => other.Penetrates(one.Item))));

    private Vec Wrap(Vec point) => new(Wrap(point.X, Box.X), Wrap(point.Y, Box.Y), Wrap(point.Z, Box.Z));

    private static double Wrap(double place, double period) => place % period + (place % period < 0 ? period : 0);

    private IEnumerable<double> Places(Solid solid, Brick brick, int axis)
    {
        var centre = solid.Centre[axis];
        if (solid.Axis == axis) return [centre];
        var first = (int)Math.Ceiling((brick.Low[axis] - solid.Radius - centre) / Box[axis]);
        var last = (int)Math.Floor((brick.High[axis] + solid.Radius - centre) / Box[axis]);
        return Enumerable.Range(first, last - first + 1).Select(periods => centre + periods * Box[axis]);
    }

    private void Add(Solid image)
    {
        var reach = ByAxis(axis => image.Axis == axis ? Box[axis] : image.Radius);
        var (low, high) = (image.Centre - reach, image.Centre + reach);
        for (var z = Place(low, 2); z <= Place(high, 2); z++)
            for (var y = Place(low, 1); y <= Place(high, 1); y++)
                for (var x = Place(low, 0); x <= Place(high, 0); x++)
                    Bin(x, y, z).Add(image);
    }

    private int Place(Vec point, int axis) =>
        (int)Math.Clamp(point[axis] / Box[axis] * counts[axis], 0, counts[axis] - 1);

    private List<Solid> Bin(int x, int y, int z) => bins[x + counts[0] * (y + counts[1] * z)];

    private List<Solid> BinAt(Vec wrapped) => Bin(Place(wrapped, 0), Place(wrapped, 1), Place(wrapped, 2));
}
