using LanguageExt;

namespace Cramer.Meshing.Import;

/// <summary>A node, with the number that its file gives it.</summary>
internal sealed record SheetNode(long Tag, Vec At)
{
    public override string ToString() => FormattableString.Invariant($"{Tag} at {At}");
}

/// <summary>A triangle of order n, as the 3n nodes round its outline, starting at a corner. Either orientation will do.</summary>
internal sealed record Facet(long Tag, ImmutableArray<SheetNode> Ring)
{
    public int Order => Ring.Length / 3;

    /// <summary>The area within the ring: positive if it runs anticlockwise.</summary>
    public double Area =>
        Enumerable.Range(1, Ring.Length - 2).Sum(k => (Ring[k].At - Ring[0].At).Cross(Ring[k + 1].At - Ring[0].At)) / 2;

    public SheetNode Corner(int corner) => Ring[corner % 3 * Order];
}

/// <summary>
/// One cell's triangles, as another program drew them in the plane: anticlockwise, with their sides paired where they share
/// nodes. Side 3t + k runs from corner k of triangle t to the next.
/// </summary>
internal sealed class Sheet
{
    private Sheet(ImmutableArray<Facet> facets, ImmutableArray<int> twins)
    {
        (Facets, Twins) = (facets, twins);
        Free = [.. Enumerable.Range(0, twins.Length).Where(side => twins[side] < 0)];
        Vec[] outline = [.. Free.Select(side => Start(side).At)];
        Extent = new Vec(outline.Max(at => at.X) - outline.Min(at => at.X), outline.Max(at => at.Y) - outline.Min(at => at.Y));
        Tolerance = Math.Min(1e-6 * Extent.Length, 0.01 * Free.Min(side => Chord(side).Length));
    }

    public ImmutableArray<Facet> Facets { get; }

    /// <summary>For each side, the side that runs back along it, or −1.</summary>
    public ImmutableArray<int> Twins { get; }

    /// <summary>The sides with no twin. Each is a wall, or lies on a side of the cell.</summary>
    public ImmutableArray<int> Free { get; }

    /// <summary>The width and the height.</summary>
    public Vec Extent { get; }

    /// <summary>Nodes nearer than this are in the same place.</summary>
    public double Tolerance { get; }

    public static Fin<Sheet> Of(IEnumerable<Facet> given)
    {
        // A triangle in two physical groups is written twice.
        var facets = given.Select(Anticlockwise).DistinctBy(CornerTags).ToImmutableArray();
        if (facets.IsEmpty) return Failure.BadInput($"The mesh has no triangles.");

        var sides = new Dictionary<(long, long), int>();
        var twins = new int[3 * facets.Length];
        for (var side = 0; side < twins.Length; side++)
        {
            var facet = facets[side / 3];
            var (start, end) = (facet.Corner(side), facet.Corner(side + 1));
            if (!(facet.Area > 1e-12 * (end.At - start.At).LengthSquared) || start.At == end.At)
                return Failure.BadInput($"Triangle {facet.Tag}, at {start.At}, has no area.");
            if (!sides.TryAdd((start.Tag, end.Tag), side))
                return Failure.BadInput(
                    $"Triangles {facets[sides[(start.Tag, end.Tag)] / 3].Tag} and {facet.Tag} overlap, near {start.At}.");
            if (sides.TryGetValue((end.Tag, start.Tag), out var twin)) (twins[side], twins[twin]) = (twin, side);
            else twins[side] = -1;
        }
        return twins.Contains(-1)
            ? new Sheet(facets, [.. twins])
            : Failure.BadInput($"The mesh has no boundary, so it is not flat.");
    }

    public static int Next(int side) => side - side % 3 + (side + 1) % 3;

    public static int Previous(int side) => Next(Next(side));

    public SheetNode Start(int side) => Facets[side / 3].Corner(side);

    public SheetNode End(int side) => Start(Next(side));

    public Vec Chord(int side) => End(side).At - Start(side).At;

    /// <summary>The places of a side's nodes, ends included.</summary>
    public Vec[] Along(int side)
    {
        var facet = Facets[side / 3];
        return [.. Enumerable.Range(side % 3 * facet.Order, facet.Order + 1).Select(k => facet.Ring[k % facet.Ring.Length].At)];
    }

    private static Facet Anticlockwise(Facet facet) =>
        facet.Area < 0 ? facet with { Ring = [facet.Ring[0], .. facet.Ring.Skip(1).Reverse()] } : facet;

    private static (long, long, long) CornerTags(Facet facet)
    {
        Span<long> tags = [facet.Corner(0).Tag, facet.Corner(1).Tag, facet.Corner(2).Tag];
        tags.Sort();
        return (tags[0], tags[1], tags[2]);
    }
}
