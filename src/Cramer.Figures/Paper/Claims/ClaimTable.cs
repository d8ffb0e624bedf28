using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Figures.Paper.Claims;

/// <summary>The paper's claims, each with a measured number, a criterion and the verdict that follows.</summary>
internal static class ClaimTable
{
    /// <summary>A length scale this near to 1 differs from it only by rounding.</summary>
    private const double Rounding = 1e-9;

    private static readonly ImmutableArray<Func<Measurements, IEnumerable<Claim>>> Topics =
    [
        GeneralClaims.Theory, GeneralClaims.Dilute, GeneralClaims.Tails,
        DenseClaims.Network, DenseClaims.Coefficients, DenseClaims.Equation, DenseClaims.Limits, DenseClaims.OnAxis,
        GeneralClaims.Fronts,
    ];

    public static Kind Kind { get; } =
        new("claims", [], Plan) { Roles = ["Disc", "Ellipse", "Middle", "Dense", "Gaps"], MostMedia = 100 };

    private static Fin<Recipe> Plan(Declaration item)
    {
        if (Mistakes(item).ToArray() is [_, ..] mistakes) return Error.Many(mistakes);
        var evidence = new Evidence(item);
        return new Recipe(evidence.Stages, context => Tabulate(new Measurements(evidence, context)), Draw: null);
    }

    private static IEnumerable<Error> Mistakes(Declaration item)
    {
        static bool IsPapers(Subject subject) =>
            subject is { HalfGap: not null, Medium.Diffusivity: 1 } && Math.Abs(subject.Length - 1) < Rounding;
        if (item.In("Disc") is not [{ Medium.Obstacles: [{ Kind: ShapeKind.Disc }] }])
            yield return Failure.BadInput($"Disc must name one medium, of one disc.");
        if (item.In("Ellipse") is not [{ Medium.Obstacles: [{ Kind: ShapeKind.Ellipse, Numbers: [.., 0] }] }])
            yield return Failure.BadInput($"Ellipse must name one medium, of one ellipse at angle 0.");
        if (item.In("Middle").Length != 1)
            yield return Failure.BadInput($"Middle must name one medium.");
        if (!item.In("Dense").Concat(item.In("Gaps")).All(IsPapers))
        {
            const string PapersMedium = "one disc, a square lattice of side 2π, and diffusivity 1";
            yield return Failure.BadInput($"Dense and Gaps must name the paper's media: {PapersMedium}.");
        }
        if (item.In("Gaps").Length < 2)
            yield return Failure.BadInput($"Gaps must name at least two media, to fit an order to.");
    }

    private static Table Tabulate(Measurements measured)
    {
        var claims = Topics.SelectMany(topic => topic(measured)).ToArray();
        var verdicts = claims.Select(claim => claim.Criterion.Verdict(claim.Value));
        return new(
            "The paper's claims, measured",
            Column.Text("claim", "What is claimed, in our words", claims.Select(claim => claim.Statement)),
            Column.Text(
                "source", "The paper's section, or ours for a correction", claims.Select(claim => claim.Source)),
            Column.Text("measure", "The number that tests it", claims.Select(claim => claim.Measure)),
            Column.Real(
                "measured",
                "Its value; 0 if it is too small to tell from the solver's own error",
                claims.Select(claim => claim.Shown),
                new Precision(Claim.Digits)),
            Column.Text("criterion", "What that value must be", claims.Select(claim => claim.Criterion.ToString())),
            Column.Text("verdict", "holds, holds loosely or fails", verdicts));
    }
}
