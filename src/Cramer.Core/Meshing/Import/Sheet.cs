using LanguageExt;

namespace Cramer.Meshing.Import;

/// <summary>
/// One cell's triangles, as another program drew them in the plane: anticlockwise, with their sides paired where
/// they share nodes. Side 3t + k runs from corner k of triangle t to the next.
/// </summary>
internal sealed class Sheet
{
    public const int NoTwin = -1;

    /// <summary>How far apart two copies of a node may lie, as a share of the extent: files round them.</summary>
    private const double NodeRounding = 1e-6;

    /// <summary>The most that this may be of the shortest free side, so that its two ends stay apart.</summary>
    private const double ShareOfSide = 0.01;

    /// <summary>How far apart rounded copies may lie, in their last place: the period is rounded too.</summary>
    private const double LastPlaces = 3;

    /// <summary>The most that rounding may account for, as a share of the shortest free side.</summary>
    private const double RoundedShareOfSide = 0.1;

    /// <summary>An area below this share of a side squared is taken for none, blurred by rounding.</summary>
    private const double LeastArea = 1e-12;

    private Sheet(ImmutableArray<Facet> facets, ImmutableArray<int> twins)
    {
        Facets = facets;
        Twins = twins;
        Free = [.. Enumerable.Range(0, twins.Length).Where(side => twins[side] == NoTwin)];

        Vec[] outline = [.. Free.Select(side => Start(side).At)];
        var lowest = new Vec(outline.Min(at => at.X), outline.Min(at => at.Y));
        var highest = new Vec(outline.Max(at => at.X), outline.Max(at => at.Y));
        Extent = highest - lowest;

        var shortest = Free.Min(side => Chord(side).Length);
        var lastPlace = WrittenDigits.LastPlace(facets.SelectMany(facet => facet.Corners));
        Rounding = Math.Min(lastPlace, RoundedShareOfSide * shortest / LastPlaces);
        Tolerance = Math.Max(Math.Min(NodeRounding * Extent.Length, ShareOfSide * shortest), LastPlaces * Rounding);
    }

    public ImmutableArray<Facet> Facets { get; }

    /// <summary>For each side, the side that runs back along it, or <see cref="NoTwin"/>.</summary>
    public ImmutableArray<int> Twins { get; }

    /// <summary>The sides with no twin. Each is a wall, or lies on a side of the cell.</summary>
    public ImmutableArray<int> Free { get; }

    /// <summary>The width and the height.</summary>
    public Vec Extent { get; }

    /// <summary>The unit of the last place to which the nodes were rounded, or 0.</summary>
    public double Rounding { get; }

    /// <summary>Nodes nearer than this are in the same place.</summary>
    public double Tolerance { get; }

    public static Fin<Sheet> Of(IEnumerable<Facet> given)
    {
        var facets = given.Select(Anticlockwise).ToImmutableArray();
        if (facets.IsEmpty) return Failure.BadInput($"The mesh has no triangles.");

        return TwinsOf(facets).Bind<Sheet>(twins => twins.Contains(NoTwin)
            ? new Sheet(facets, twins)
            : Failure.BadInput($"The mesh has no boundary, so it is not flat."));
    }

    public static int Next(int side) => side - side % 3 + (side + 1) % 3;

    public static int Previous(int side) => Next(Next(side));

    public SheetNode Start(int side) => Facets[side / 3].Corner(side);

    public SheetNode End(int side) => Start(Next(side));

    public SheetNode[] Ends(int side) => [Start(side), End(side)];

    public Vec Chord(int side) => End(side).At - Start(side).At;

    /// <summary>The places of a side's nodes, ends included.</summary>
    public Vec[] Along(int side)
    {
        var facet = Facets[side / 3];
        var nodes = Enumerable.Range(side % 3 * facet.Order, facet.Order + 1);
        return [.. nodes.Select(k => facet.Ring[k % facet.Ring.Length].At)];
    }

    /// <summary>Finds each side's twin. Two sides that run the same way belong to triangles that overlap.</summary>
    private static Fin<ImmutableArray<int>> TwinsOf(ImmutableArray<Facet> facets)
    {
        var sides = new Dictionary<(long Start, long End), int>();
        var twins = new int[3 * facets.Length];
        Array.Fill(twins, NoTwin);
        for (var side = 0; side < twins.Length; side++)
        {
            var facet = facets[side / 3];
            var start = facet.Corner(side);
            var end = facet.Corner(side + 1);
            var hasArea = facet.Area > LeastArea * (end.At - start.At).LengthSquared && start.At != end.At;
            if (!hasArea) return Failure.BadInput($"Element {facet.Tag}, at {start.At}, has no area.");
            if (sides.TryGetValue((start.Tag, end.Tag), out var same))
                return Failure.BadInput($"Elements {facets[same / 3].Tag} and {facet.Tag} overlap, near {start.At}.");

            sides.Add((start.Tag, end.Tag), side);
            if (sides.TryGetValue((end.Tag, start.Tag), out var twin)) (twins[side], twins[twin]) = (twin, side);
        }

        return twins.ToImmutableArray();
    }

    private static Facet Anticlockwise(Facet facet) =>
        facet.Area < 0 ? facet with { Ring = [facet.Ring[0], .. facet.Ring.Skip(1).Reverse()] } : facet;
}
