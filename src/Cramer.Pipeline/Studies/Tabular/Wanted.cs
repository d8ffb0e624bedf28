namespace Cramer.Pipeline.Studies;

/// <summary>A column that a table must have: its name, then the other names that people give it.</summary>
internal sealed record Wanted(params ImmutableArray<string> Names)
{
    private static readonly Wanted X = new("x", "cx", "xc", "xm");
    private static readonly Wanted Y = new("y", "cy", "yc", "ym");

    public static ImmutableArray<Wanted> Vertices { get; } = [X, Y];

    public static ImmutableArray<Wanted> Discs { get; } = [X, Y, new("radius", "r", "rad", "radii")];

    public string Name => Names[0];

    /// <summary>
    /// The cells of a header that best name this column. An exact name beats one that is only a word of the cell, as in
    /// "centre_x" or "X0", and an earlier name beats a later one.
    /// </summary>
    public int[] In(IReadOnlyList<string> header)
    {
        var cells = header.Select(cell => WithoutUnit(cell).ToLowerInvariant()).ToArray();
        var exact = Names.Select(name => Where(cell => cell == name));
        var partial = Names.Select(name => Where(cell => Words(cell).Contains(name)));
        return exact.Concat(partial).FirstOrDefault(found => found.Length > 0) ?? [];

        int[] Where(Func<string, bool> matches) => [.. Enumerable.Range(0, cells.Length).Where(i => matches(cells[i]))];
    }

    /// <summary>The "mm" of "x (mm)" or "x [mm]". Empty if there is none.</summary>
    public static string UnitOf(string cell) => cell[WithoutUnit(cell).Length..].Trim(' ', '(', ')', '[', ']', '-');

    /// <summary>Whether a cell holds a unit and nothing else, as in a row of units under the header.</summary>
    public static bool IsUnit(string cell) =>
        (cell is ['(', .., ')'] or ['[', .., ']'] && !cell.Any(c => c is '0' or (>= '2' and <= '9')))
        || cell.Replace("1/", "").Split('/')
            .All(part => part is "" or "-" or "s" or "px" or "m" or "cm" or "mm" or "um" or "µm" or "μm" or "nm");

    private static string WithoutUnit(string cell) => cell.Split('(', '[')[0].TrimEnd();

    private static string[] Words(string cell) =>
        string.Concat(cell.Select(c => char.IsLetter(c) ? c : ' ')).Split(' ');
}
