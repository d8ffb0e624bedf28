namespace Cramer.Meshing.Import;

/// <summary>A node, with the number that its file gives it.</summary>
internal sealed record SheetNode(long Tag, Vec At)
{
    public override string ToString() => FormattableString.Invariant($"{Tag} at {At}");
}

/// <summary>A triangle of order n, as the 3n nodes round its outline from a corner, in either orientation.</summary>
internal sealed record Facet(long Tag, ImmutableArray<SheetNode> Ring)
{
    /// <summary>The numbers of the groups that hold it, in increasing order.</summary>
    public ImmutableArray<int> Labels { get; init; } = [];

    /// <summary>The number of the material that fills it.</summary>
    public int Phase { get; init; } = Triangle.Pore;

    public int Order => Ring.Length / 3;

    /// <summary>The area within the ring: positive if it runs anticlockwise.</summary>
    public double Area =>
        Enumerable.Range(1, Ring.Length - 2).Sum(k => Spoke(k).Cross(Spoke(k + 1))) / 2;

    public Vec[] Corners => [Corner(0).At, Corner(1).At, Corner(2).At];

    public SheetNode Corner(int corner) => Ring[corner % 3 * Order];

    /// <summary>Each triangle once, with all of its labels. A file may repeat it for each of its groups.</summary>
    public static ImmutableArray<Facet> Merged(IEnumerable<Facet> facets) =>
    [
        .. facets.GroupBy(CornerTags).Select(copies =>
            copies.First() with { Labels = [.. copies.SelectMany(copy => copy.Labels).Distinct().Order()] }),
    ];

    private static (long, long, long) CornerTags(Facet facet)
    {
        Span<long> tags = [facet.Corner(0).Tag, facet.Corner(1).Tag, facet.Corner(2).Tag];
        tags.Sort();
        return (tags[0], tags[1], tags[2]);
    }

    private Vec Spoke(int node) => Ring[node].At - Ring[0].At;
}
