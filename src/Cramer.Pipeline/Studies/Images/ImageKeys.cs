using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The keys of <c>[image]</c> that hold a number for each axis.</summary>
internal static class ImageKeys
{
    public static Fin<RawLayout> Raw(Section table, Scope scope) =>
        Checked.All(
                table.Optional("size", (key, node) =>
                    PerAxis(key, node, "[x, y] or [x, y, z]", item => Whole(key, item, scope, least: 1))
                        .Map(counts => Counts(counts, absent: 1))),
                table.Optional("type", (key, node) => Section.Word(key, node, [.. RawLayout.Types])))
            .Map((size, type) => new RawLayout(size.ToNullable(), type.MatchUnsafe(word => word, () => null)));

    /// <summary>The part of an image that is kept.</summary>
    public static Fin<Crop> Crop(Section table, Scope scope, VoxelCounts size) =>
        table.Or("crop", new Crop(default, size), (key, node) =>
            from ranges in PerAxis(key, node, "a range for each axis, as in [[0, 200], [0, 200], [0, 200]]", item =>
                Scope.Pair(key, item, (_, end) => Whole(key, end, scope, least: 0).Map(count => (double)count)))
            from crop in Within(size, ranges, node.Place)
            select crop);

    /// <summary>The sides of a voxel. A 2D image has no use for the third.</summary>
    public static Fin<ImmutableArray<double>> Voxel(Section table, Scope scope, int dimensions) =>
        table.Or("voxel", [1, 1, 1], (key, node) => node switch
            {
                Node.List { Items.Length: 2 } when dimensions == 3 => node.IsNot(key, "one number, or [dx, dy, dz]"),
                Node.List => PerAxis(key, node, "one number, or one for each axis", side => scope.Positive(key, side)),
                _ => scope.Positive(key, node).Map(side => ImmutableArray.Create(side, side, side)),
            })
            .Map(sides => sides[..dimensions]);

    private static Fin<Crop> Within(VoxelCounts size, ImmutableArray<Vec> ranges, Place place)
    {
        if (ranges.Length == 2 && size.Z > 1)
            return place.Mistake($"crop needs a range for z too: the image has {size} voxels.");
        var crop = new Crop(
            Counts([.. ranges.Select(range => (int)range.X)], absent: 0),
            Counts([.. ranges.Select(range => (int)range.Y)], absent: 1));
        return Fin<Crop>.Succ(crop).Unless(
            from axis in Enumerable.Range(0, ranges.Length)
            where crop.Size[axis] < 1 || crop.To[axis] > size[axis]
            let range = $"[{crop.From[axis]}, {crop.To[axis]}]"
            let whole = $"The whole of the image's {size} voxels along it is [0, {size[axis]}]"
            select place.Mistake(
                $"crop's {range} along {"xyz"[axis]} {(crop.Size[axis] < 1 ? "is empty" : "ends outside")}. {whole}."));
    }

    private static Fin<ImmutableArray<T>> PerAxis<T>(string key, Node node, string expected, Func<Node, Fin<T>> read) =>
        node is Node.List { Items.Length: 2 or 3 } list ? Checked.Each(list.Items, read) : node.IsNot(key, expected);

    private static Fin<int> Whole(string key, Node node, Scope scope, int least) =>
        scope.Whole(key, node, least, int.MaxValue).Map(count => (int)count);

    private static VoxelCounts Counts(ImmutableArray<int> counts, int absent) =>
        new(counts[0], counts[1], counts.Length > 2 ? counts[2] : absent);
}
