using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>
/// g over its Gaussian along an axis and a diagonal of a regular array. On those lines of symmetry ξ is parallel to p,
/// so each tilt gives a point of the curve, g = p·ξ − f, with no search.
/// </summary>
internal static class PackedTailStage
{
    public const string AlongAxis = "axis";

    public const string AlongDiagonal = "diagonal";

    /// <summary>The tilts, as e-folds from one obstacle to the next.</summary>
    private static readonly ImmutableArray<double> Folds = [0.5, 1, 1.5, 2, 3, 4, 5.5, 7.5, 10, 14];

    /// <summary>Gives "tails".</summary>
    public static Stage Of(Subject subject, RegularArray array, string figure) =>
        new($"{subject.Name}/{figure}/ladders", StageKind.Eigensolve, context =>
        {
            var solver = new Solver(subject.Medium.Still, Model.Numerical, context.Settings(subject.Study.Settings));
            var diagonal = new Vec(1, 1, subject.Medium.Dimensions == 3 ? 1 : 0).Unit;
            Fin<Table> Ladder(string name, Vec unit, Diffusivity kappa) =>
                solver.Eigenvalues(Folds.Select(folds => folds / array.Spacing * unit))
                    .Map(tilts => Tabulate(tilts, kappa, array, subject.Study.Tolerance).Labelled(Direction(name)));
            return
                from kappa in solver.Diffusivity()
                from first in Ladder(AlongAxis, new Vec(1, 0), kappa)
                from second in Ladder(AlongDiagonal, diagonal, kappa)
                let tails = Rows.Stack([first, second]).Labelled(OfMedium(subject, array, kappa))
                select new StageResult(("tails", tails));
        })
        {
            Parameters =
            [
                .. subject.Case.Facts,
                Fact.Of("tolerance", subject.Study.Tolerance),
                .. subject.Study.Order.Map(order => Fact.Of("order", order)),
                Fact.Of("folds", Folds),
            ],
            Study = subject.Study.Source,
        };

    private static Column Direction(string name) =>
        Column.Text("direction", "Of p and ξ: an axis, or the diagonal of the square or the cube", [name]);

    private static Column[] OfMedium(Subject subject, RegularArray array, Diffusivity kappa)
    {
        var precision = Precision.Within(subject.Study.Tolerance);
        var relative = kappa.Kappa.XX / subject.Medium.Diffusivity;
        return
        [
            Column.Integer("dimensions", "2 for discs, and 3 for spheres", [subject.Medium.Dimensions]),
            Column.Real("size", "The diameter over the distance d between neighbours", [array.Size]),
            Column.Real("fraction", "The fraction of the medium that is solid", [1 - kappa.Porosity], precision),
            Column.Real("kappa", "κ over the molecular diffusivity", [relative], precision),
        ];
    }

    private static Table Tabulate(
        ImmutableArray<Eigenvalue> tilts, Diffusivity diffusivity, RegularArray array, double tolerance)
    {
        var kappa = diffusivity.Kappa.XX;
        static double Rate(Eigenvalue tilt) => tilt.P.Dot(tilt.Xi) - tilt.F;
        double Ratio(Eigenvalue tilt) => 4 * kappa * Rate(tilt) / tilt.Xi.LengthSquared;
        Column Of(string name, string description, Func<Eigenvalue, double> value) =>
            Column.Real(name, description, tilts.Select(value), Precision.Within(tolerance));

        // Relative errors in κ, f and ξ change the ratio by 1, f/g and (f − g)/g times as much.
        double Error(Eigenvalue tilt) =>
            diffusivity.Error + tilt.Error * (tilt.F + Math.Abs(Rate(tilt) - tilt.F)) / Rate(tilt);
        return new Table(
            "The rate function over its Gaussian, along lines of symmetry",
            Column.Real("folds", "|p| d", Folds),
            Of("speed", "|ξ| d / κ", tilt => tilt.Xi.Length * array.Spacing / kappa),
            Of("ratio", "g over ξ²/4κ; below 1 where the tail is fatter", Ratio),
            ErrorColumn.Of(tilts.Select(Error), tolerance));
    }
}
