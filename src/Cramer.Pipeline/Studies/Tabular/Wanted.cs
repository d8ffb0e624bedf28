namespace Cramer.Pipeline.Studies;

/// <summary>A column that a table must have: its name, then the other names that people give it.</summary>
internal sealed record Wanted(params ImmutableArray<string> Names)
{
    public static Wanted X { get; } = new("x", "cx", "xc", "xm", "xu", "xpos", "posx", "xcenter", "xcentre");

    public static Wanted Y { get; } = new("y", "cy", "yc", "ym", "yu", "ypos", "posy", "ycenter", "ycentre");

    public static Wanted Z { get; } = new("z", "cz", "zc", "zm", "zu", "zpos", "posz", "zcenter", "zcentre");

    public static Wanted Radius { get; } = new("radius", "r", "rad", "radii");

    public static Measure Diameter { get; } =
        new(new Wanted("diameter", "diameters", "diam", "dia", "d"), diameter => diameter / 2);

    public static Measure Area { get; } = new(new Wanted("area", "areas"), area => Math.Sqrt(area / Math.PI), 2);

    public static Measure Volume { get; } =
        new(new Wanted("volume", "volumes", "vol"), volume => Math.Pow(0.75 * volume / Math.PI, 1.0 / 3), 3);

    public static ImmutableArray<Wanted> Vertices { get; } = [X, Y];

    public static ImmutableArray<Wanted> Discs { get; } = [X, Y, Radius with { Substitutes = [Diameter, Area] }];

    public static ImmutableArray<Wanted> Spheres { get; } = [X, Y, Z, Radius with { Substitutes = [Diameter, Volume] }];

    /// <summary>What it can be computed from if the table lacks it, the best first.</summary>
    public ImmutableArray<Measure> Substitutes { get; init; } = [];

    public string Name => Names[0];

    /// <summary>Its name with those of its substitutes, for messages.</summary>
    public string Choices => Spelling.Either([Name, .. Substitutes.Select(measure => measure.Column.Name)]);

    /// <summary>The best way in which a header gives this column, if it does.</summary>
    public ColumnMatch? In(IReadOnlyList<Caption> header) => Substitutes
        .Prepend(new Measure(this, value => value))
        .Select(measure => new ColumnMatch(measure, measure.Column.CellsIn(header)))
        .FirstOrDefault(match => match.Cells.Length > 0);

    // An exact name beats one that is only a word of the cell, as in "centre_x" or "X0", and an earlier name beats a
    // later one.
    private int[] CellsIn(IReadOnlyList<Caption> header)
    {
        var exact = Names.Select(name => Where(heading => heading.Name == name));
        var partial = Names.Select(name => Where(heading => heading.IsKindOf(name)));
        return exact.Concat(partial).FirstOrDefault(found => found.Length > 0) ?? [];

        int[] Where(Func<Caption, bool> matches) =>
            [.. Enumerable.Range(0, header.Count).Where(i => matches(header[i]))];
    }
}

/// <summary>A column from which a wanted one is computed.</summary>
/// <param name="Column">Its names.</param>
/// <param name="Convert">The wanted value, given this column's.</param>
/// <param name="Power">The power of the wanted column's unit that is this column's.</param>
internal sealed record Measure(Wanted Column, Func<double, double> Convert, int Power = 1);

/// <summary>The cells of a header that give a wanted column. More than one is an ambiguity.</summary>
internal sealed record ColumnMatch(Measure Measure, int[] Cells)
{
    public int Cell => Cells[0];
}
