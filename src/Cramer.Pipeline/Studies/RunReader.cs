using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The table <c>[run]</c>.</summary>
internal static class RunReader
{
    /// <summary>Each item of a list is a curve in a figure, and more could not be told apart.</summary>
    private const int LongestList = 12;

    // Points across the map of g. Fewer draw no contour, and each of the grid's points costs a Legendre transform.
    private const int CoarsestGrid = 5;
    private const int FinestGrid = 201;

    public static Fin<Section> Open(Section study) =>
        study.Inner("run", "p_max", "xi_max", "grid", "source", "times", "directions", "reactions", "formats");

    /// <summary>The options of one case. The source is checked against the medium, if that could be made.</summary>
    public static Fin<RunOptions> Options(Section table, Scope scope, Medium? medium)
    {
        var ranges = Checked.All(
                table.Optional("p_max", scope.Positive),
                table.Optional("xi_max", scope.Positive),
                table.Optional("grid", (key, node) =>
                    scope.Whole(key, node, CoarsestGrid, FinestGrid).Map(count => (int)count)),
                table.Optional("source", (key, node) => Source(Point(key, node, scope, medium), node.Place, medium)))
            .Map((pMax, xiMax, grid, source) => new RunOptions(pMax, xiMax, grid, source, [], [], []));
        return Checked.All(
                ranges,
                table.Or("times", [], (key, node) => Few(key, node, scope.Positive)),
                table.Or("directions", [], (key, node) => Few(key, node, scope.Number)),
                table.Or("reactions", [], (key, node) => Few(key, node, scope.Positive)))
            .Map((options, times, directions, reactions) =>
                options with { Times = times, Directions = directions, Reactions = reactions });
    }

    public static Fin<ImmutableArray<string>> Formats(Section table)
    {
        var asked = Checked.Each(
            table["formats"]?.OneOrMany ?? [], node => Section.Word("format", node, "svg", "png", "pdf", "vtu"));
        return asked.Map(formats => formats.Except(["svg"]).Order(StringComparer.Ordinal).ToImmutableArray());
    }

    /// <summary>If the medium could not be made, a point may have either two numbers or three.</summary>
    private static Fin<Vec> Point(string key, Node node, Scope scope, Medium? medium) =>
        (medium?.Dimensions ?? node.OneOrMany.Length) == 3 ? scope.PointInSpace(key, node) : scope.Point(key, node);

    private static Fin<Vec> Source(Fin<Vec> source, Place place, Medium? medium) => source.Bind<Vec>(point =>
    {
        if (medium?.IsOpen(point) != false) return point;
        var trap = medium.Geometry.IsSealed(point) ? "a sealed pore" : "an obstacle";
        return place.Mistake($"The source {point} is inside {trap}.");
    });

    private static Fin<ImmutableArray<double>> Few(string key, Node node, Func<string, Node, Fin<double>> read) =>
        node.OneOrMany.Length is 0 or > LongestList
            ? node.IsNot(key, $"a list of 1 to {LongestList} numbers")
            : Checked.Each(node.OneOrMany, item => read(key, item)).Map(values => values.Distinct().ToImmutableArray());
}
