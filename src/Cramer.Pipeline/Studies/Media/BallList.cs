using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The discs or spheres of a user's table, in the study's units.</summary>
internal sealed record BallList(Ball Kind, NumberTable Rows, ImmutableArray<BallList.Listed> Balls)
{
    /// <summary>A copy may differ by the rounding of a file's digits: this share of the radius, at most.</summary>
    private const double Rounding = 1e-3;

    /// <summary>Nor by more than this share of a lattice vector, so that a wrong period is not passed over.</summary>
    private const double RoundingOfPeriod = 1e-4;

    /// <summary>Copies are sought in bins, this many along each lattice vector. A bin exceeds the rounding.</summary>
    private const int Bins = 1000;

    internal sealed record Listed(Vec Centre, double Radius, Obstacle Obstacle, int Row);

    /// <param name="kind">What the table lists.</param>
    /// <param name="rows">The table.</param>
    /// <param name="common">The radius of every one, in the study's units, if the table has none.</param>
    /// <param name="scale">Multiplies all that the table holds.</param>
    /// <param name="shrink">Multiplies the radii.</param>
    public static Fin<BallList> Of(Ball kind, NumberTable rows, Option<double> common, double scale, double shrink) =>
        Checked.Each(rows.Points.Index(), point =>
        {
            var row = point.Index;
            var centre = scale * (kind.Dimensions == 2 ? point.Item with { Z = 0 } : point.Item);
            var radius = shrink * common.IfNone(() => scale * rows[row, kind.Dimensions]);
            var name = $"the {kind.Noun} {rows.Whereabouts(row)} of {Path.GetFileName(rows.File)}";
            return kind.Make(centre, radius)
                .At(rows.PlaceOf(row))
                .Map(ball => new Listed(centre, radius, ball.Named(name), row));
        })
        .Map(balls => new BallList(kind, rows, balls));

    /// <summary>Each one once, however many of its periodic copies are listed.</summary>
    public Described<ImmutableArray<Obstacle>> In(Lattice lattice)
    {
        var kept = new List<Listed>();
        var copies = new List<(Listed Copy, Listed Original)>();
        var bins = new Dictionary<(int, int, int), List<Listed>>();
        foreach (var ball in Balls)
        {
            var place = Within(lattice, ball.Centre);
            var around =
                from i in Enumerable.Range(-1, 3)
                from j in Enumerable.Range(-1, 3)
                from k in Enumerable.Range(-1, 3)
                from other in bins.GetValueOrDefault((Bin(place.X, i), Bin(place.Y, j), Bin(place.Z, k))) ?? []
                select other;
            if (around.FirstOrDefault(other => AreCopies(lattice, ball, other)) is { } original)
            {
                copies.Add((ball, original));
                continue;
            }
            kept.Add(ball);
            var home = (Bin(place.X, 0), Bin(place.Y, 0), Bin(place.Z, 0));
            bins.TryAdd(home, []);
            bins[home].Add(ball);
        }

        var numbers = kept.SelectMany(ball => Kind.Coordinates(ball.Centre).Append(ball.Radius));
        return new([.. kept.Select(ball => ball.Obstacle)], [Fact.Of(Kind.Plural, numbers)])
        {
            Warnings = copies.Count == 0 ? Rows.Notes : Rows.Notes.Add(NoteOn(copies)),
        };
    }

    private string NoteOn(List<(Listed Copy, Listed Original)> copies) =>
        $"{Path.GetFileName(Rows.File)}: The {Kind.Noun} {Rows.Whereabouts(copies[0].Copy.Row)} is a periodic copy of "
        + $"that {Rows.Whereabouts(copies[0].Original.Row)}, and counts once."
        + (copies.Count > 1 ? $" In all, {copies.Count} copies were left out." : "");

    private static bool AreCopies(Lattice lattice, Listed a, Listed b)
    {
        var slip = Within(lattice, a.Centre - b.Centre);
        var distance = (slip.X * lattice.A + slip.Y * lattice.B + slip.Z * lattice.C).Length;
        return slip.Length <= RoundingOfPeriod && distance + Math.Abs(a.Radius - b.Radius) <= Rounding * a.Radius;
    }

    // A point's coordinates along the lattice vectors, less the nearest whole numbers.
    private static Vec Within(Lattice lattice, Vec point)
    {
        var area = lattice.A.Cross(lattice.B);
        var alongA = point.Cross(lattice.B) / area;
        var alongB = lattice.A.Cross(point) / area;
        var alongC = lattice.Dimensions == 2 ? 0 : point.Z / lattice.C.Z;
        return new Vec(alongA - Math.Round(alongA), alongB - Math.Round(alongB), alongC - Math.Round(alongC));
    }

    private static int Bin(double coordinate, int offset) => ((int)((coordinate + 1) * Bins) + offset) % Bins;
}
