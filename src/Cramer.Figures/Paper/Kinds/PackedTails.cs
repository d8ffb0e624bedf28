using Cramer.Figures.Drawing;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;
using MathNet.Numerics.Interpolation;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>g over its Gaussian for arrays of discs and of spheres, a panel for each study, and then their κ.</summary>
internal static class PackedTails
{
    private const string Study = "study";

    /// <summary>Maxwell's curves are drawn at every hundredth, up to just past the contact of discs.</summary>
    private const int LastPercent = 80;

    private static readonly Precision Quoted = new(2);

    private static readonly Pen Beside = new(Style.Grey, Width: 0.8);

    public static Kind Kind { get; } = new("tails", [], Plan) { MostMedia = 40, TakesGrids = true };

    private static Fin<Recipe> Plan(Declaration item) => item.Subjects.Select(RegularArray.Of).All().Bind(arrays =>
        item.Subjects.Zip(arrays, (one, array) => (one.StudyName, array.Size)).Distinct().Count() < arrays.Length
            ? Failure.BadInput($"The cases of a study must differ in the size of their obstacles.")
            : Fin<Recipe>.Succ(RecipeOf(item, arrays)));

    private static Recipe RecipeOf(Declaration item, ImmutableArray<RegularArray> arrays)
    {
        ImmutableArray<Stage> stages =
            [.. item.Subjects.Zip(arrays, (subject, array) => PackedTailStage.Of(subject, array, item.Name))];
        return new Recipe(stages, context => Gather(item, stages, context), Draw) { Findings = Findings };
    }

    private static Table Gather(Declaration item, ImmutableArray<Stage> stages, IStageContext context)
    {
        Table RowsOf(Subject subject, Stage stage) => context.Table(stage, "tails").Labelled(
            Column.Text(Study, "The study", [subject.StudyName]),
            Column.Text("title", "Its title", [subject.Study.Title.IfNone(subject.StudyName)]));
        return Rows.Stack([.. item.Subjects.Zip(stages, RowsOf)]);
    }

    /// <summary>Spheres share a scale down to their least κ/D, and have the densest discs beside them.</summary>
    private static Figure Draw(Table table)
    {
        var sizes = table.Reals("size").Distinct().Order().ToImmutableArray();
        var fastest = RoundNumber.Above(2 * Reached(table));
        var speed = new Axis(Text.Math($"|$ξ$| $d$ / $κ$"), Min: 1, fastest) { Log = true };
        var arrays = table.Split(Study);
        var discs = arrays.Where(IsPlane).Select(Densest).Take(1);
        IEnumerable<Layer> OfSize(Table medium) => Curves(
            medium,
            new Pen(Style.Colour(sizes.IndexOf(SizeOf(medium)))),
            Text.Math($"2$a$/$d$ = {new Precision(3).Round(SizeOf(medium))}"));
        Line Level(double height) =>
            new([new(1, height), new(fastest, height)], Style.Guide) { Label = Text.Math($"least $κ$/$D$") };
        Panel Tails(Table array)
        {
            var least = arrays.Where(other => IsPlane(other) == IsPlane(array)).Min(rows => rows.Reals("kappa").Min());
            var ratio = new Axis(Text.Math($"$g$ over its Gaussian"), Math.Floor(10 * least) / 10, Max: 1.02);
            Layer[] layers =
            [
                .. array.Split("size").SelectMany(OfSize),
                .. IsPlane(array) ? [] : discs.SelectMany(medium => Curves(medium, Beside, "the densest discs")),
                Level(array.Reals("kappa").Min()),
                LegendOnly.Of(new Pen(Style.Black), "along an axis"),
                LegendOnly.Of(new Pen(Style.Black, Dash.Dashed), "along a diagonal"),
            ];
            return new Panel(speed, ratio, [.. layers]) { Title = NameOf(array) };
        }

        return new Figure([.. arrays.Select(Tails), Kappas(table)]);
    }

    private static IEnumerable<Layer> Curves(Table medium, Pen pen, Text label) => medium.Split("direction")
        .Select(rows => rows.Texts("direction")[0] == PackedTailStage.AlongAxis
            ? new Line(rows.Points("speed", "ratio"), pen) { Label = label }
            : new Line(rows.Points("speed", "ratio"), pen with { Dash = Dash.Dashed }));

    private static Panel Kappas(Table table)
    {
        var fractions = Enumerable.Range(0, LastPercent + 1).Select(percent => percent / 100.0).ToList();
        Line Maxwell(int dimensions) => new(
            fractions,
            fractions.Select(fraction => 1 / (1 + fraction / (dimensions - 1))),
            new Pen(dimensions == 2 ? Style.Sky : Style.Grey, Dash.DashDot))
        { Label = dimensions == 2 ? "Maxwell, discs" : "Maxwell, spheres" };
        var computed = table.Split(Study).Select((rows, n) =>
            new Markers([.. rows.Points("fraction", "kappa").Distinct()], Style.Black, Style.Symbol(n))
            {
                Label = NameOf(rows),
            });
        return new Panel(
            new Axis("solid fraction", Min: 0),
            new Axis(Text.Math($"$κ$ / $D$"), Min: 0, Max: 1.02),
            [.. table.Integers("dimensions").Distinct().Select(Maxwell), .. computed]);
    }

    /// <summary>Compares the densest medium of each study, at a round speed that all their curves reach.</summary>
    private static string Findings(Table table)
    {
        var speed = RoundNumber.Below(Reached(table));
        string At(Table rows) => Quoted.Format(CubicSpline
            .InterpolateNatural(rows.Reals("speed").Select(value => Math.Log(value)), rows.Reals("ratio"))
            .Interpolate(Math.Log(speed)));
        var each = table.Split(Study).Select(Densest).Select(medium =>
            $"{NameOf(medium)}: {string.Join(" and ", medium.Split("direction").Select(At))}, "
            + $"with κ/D = {Quoted.Format(medium.Reals("kappa")[0])}.");
        var error = Precision.Estimate(0).Format(table.Reals(ErrorColumn.Name).Max());
        return $"For the densest medium of each panel, at |ξ|d/κ = {Numeral.Of(speed)}, the ratios along the axis and "
            + $"the diagonal are these. {string.Join(' ', each)} No ratio's estimated relative error is above {error}.";
    }

    /// <summary>The speed at which the shortest curve ends.</summary>
    private static double Reached(Table table) =>
        table.Where("folds", folds => folds == table.Reals("folds").Max()).Reals("speed").Min();

    private static Table Densest(Table array) => array.Split("size").MaxBy(SizeOf)!;

    private static double SizeOf(Table medium) => medium.Reals("size")[0];

    private static bool IsPlane(Table rows) => rows.Integers("dimensions")[0] == 2;

    private static string NameOf(Table rows) => rows.Texts("title")[0];
}
