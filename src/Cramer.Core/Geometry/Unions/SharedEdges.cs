namespace Cramer.Geometry;

/// <summary>The edges that obstacles of different materials share. Each bounds both, and is meshed once.</summary>
internal sealed class SharedEdges(ImmutableArray<Obstacle> obstacles)
{
    private readonly ImmutableArray<Material> materials = Material.Of(obstacles);
    private readonly List<(int Obstacle, Stretch Stretch, int Other)> edges = [];

    /// <summary>Notes the stretches of one obstacle's outline that lie against another.</summary>
    public void Add(int obstacle, IEnumerable<Stretch> stretches, int other) => edges.AddRange(
        from stretch in stretches where stretch.Lie == Lie.Against select (obstacle, stretch, other));

    /// <summary>The borders of all materials, with one left of each two that face each other.</summary>
    public ImmutableArray<Border> Once(ImmutableArray<Border> borders)
    {
        var edgesOf = edges.ToLookup(edge => edge.Obstacle);
        int? Beyond(Border border) => edgesOf[border.Obstacle]
            .Where(edge => edge.Stretch.Holds((border.From + border.To) / 2))
            .Select(edge => (int?)edge.Other)
            .FirstOrDefault();
        return
        [
            .. from border in borders
               let beyond = Beyond(border)
               where beyond is not { } other || Precedence(border.Obstacle) < Precedence(other)
               select border with { Beyond = beyond },
        ];
    }

    /// <summary>The earlier material keeps an edge. The impermeable one is first, since a wall is its own.</summary>
    private int Precedence(int obstacle) => obstacles[obstacle].Material is { } own ? materials.IndexOf(own) : -1;
}
