using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The discs of a user's table, in the study's units.</summary>
internal sealed record DiscList(NumberTable Rows, ImmutableArray<DiscList.Listed> Discs)
{
    /// <summary>A copy may differ by the rounding of a file's digits: this share of the radius, at most.</summary>
    private const double Rounding = 1e-3;

    /// <summary>Nor by more than this share of a lattice vector, so that a wrong period is not passed over.</summary>
    private const double RoundingOfPeriod = 1e-4;

    /// <summary>Copies are sought in bins, this many along each lattice vector. A bin exceeds the rounding.</summary>
    private const int Bins = 1000;

    internal sealed record Listed(Vec Centre, double Radius, Obstacle Obstacle, int Line);

    /// <param name="rows">The table.</param>
    /// <param name="common">The radius of every disc, in the study's units, if the table has none.</param>
    /// <param name="scale">Multiplies all that the table holds.</param>
    /// <param name="shrink">Multiplies the radii.</param>
    public static Fin<DiscList> Of(NumberTable rows, Option<double> common, double scale, double shrink) =>
        Checked.Each(Enumerable.Range(0, rows.Count), row =>
        {
            var place = rows.PlaceOf(row);
            var centre = scale * new Vec(rows[row, 0], rows[row, 1]);
            var radius = shrink * common.IfNone(() => scale * rows[row, 2]);
            var name = $"the disc on line {place.Line} of {Path.GetFileName(place.File)}";
            return Obstacle.Disc(centre, radius)
                .At(place)
                .Map(disc => new Listed(centre, radius, disc.Named(name), place.Line));
        })
        .Map(discs => new DiscList(rows, discs));

    /// <summary>Each disc once, however many of its periodic copies are listed.</summary>
    public Described<ImmutableArray<Obstacle>> In(Lattice lattice)
    {
        var kept = new List<Listed>();
        var copies = new List<(Listed Copy, Listed Original)>();
        var bins = new Dictionary<(int, int), List<Listed>>();
        foreach (var disc in Discs)
        {
            var place = Within(lattice, disc.Centre);
            var around =
                from i in Enumerable.Range(-1, 3)
                from j in Enumerable.Range(-1, 3)
                from other in bins.GetValueOrDefault((Bin(place.X, i), Bin(place.Y, j))) ?? []
                select other;
            if (around.FirstOrDefault(other => AreCopies(lattice, disc, other)) is { } original)
            {
                copies.Add((disc, original));
                continue;
            }
            kept.Add(disc);
            var home = (Bin(place.X, 0), Bin(place.Y, 0));
            bins.TryAdd(home, []);
            bins[home].Add(disc);
        }

        var numbers = kept.SelectMany(disc => new[] { disc.Centre.X, disc.Centre.Y, disc.Radius });
        return new([.. kept.Select(disc => disc.Obstacle)], [Fact.Of("discs", numbers)])
        {
            Warnings = copies.Count == 0 ? Rows.Notes : Rows.Notes.Add(NoteOn(copies)),
        };
    }

    private string NoteOn(List<(Listed Copy, Listed Original)> copies) =>
        $"{Path.GetFileName(Rows.File)}: The disc on line {copies[0].Copy.Line} is a periodic copy of that on line "
        + $"{copies[0].Original.Line}, and counts once."
        + (copies.Count > 1 ? $" In all, {copies.Count} copies were left out." : "");

    private static bool AreCopies(Lattice lattice, Listed a, Listed b)
    {
        var slip = Within(lattice, a.Centre - b.Centre);
        var distance = (slip.X * lattice.A + slip.Y * lattice.B).Length;
        return slip.Length <= RoundingOfPeriod && distance + Math.Abs(a.Radius - b.Radius) <= Rounding * a.Radius;
    }

    // A point's coordinates along the lattice vectors, less the nearest whole numbers.
    private static Vec Within(Lattice lattice, Vec point)
    {
        var area = lattice.A.Cross(lattice.B);
        var alongA = point.Cross(lattice.B) / area;
        var alongB = lattice.A.Cross(point) / area;
        return new Vec(alongA - Math.Round(alongA), alongB - Math.Round(alongB));
    }

    private static int Bin(double coordinate, int offset) => ((int)((coordinate + 1) * Bins) + offset) % Bins;
}
