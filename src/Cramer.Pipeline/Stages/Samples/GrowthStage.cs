using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>κ of nested boxes in the middle of a sample, which shows whether the sample is large enough.</summary>
internal static class GrowthStage
{
    /// <summary>The boxes' sides over the sample's. In space they have less volume together than the sample.</summary>
    private static readonly ImmutableArray<double> Shares = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75];

    /// <summary>Gives "growth": a row for each box, and last the whole sample.</summary>
    public static Stage Growth(this SampleChain chain, ImageSample sample) =>
        chain.Solving("growth", [], [chain.Diffusivity], work: 1, context =>
        {
            var boxes = Shares.Select(sample.Middle).Distinct().Where(box => box.Cells < sample.Shape.Cells).ToList();
            Fin<Diffusivity> Solve(GridShape box) =>
                sample.Within(box).Bind(part => part.Diffusivity(chain.SettingsIn(context)));
            return boxes.Select(Solve).All().Map(parts => chain.Result(
                "growth", Tabulate(chain, [.. boxes, sample.Shape], parts.Add(chain.ReadDiffusivity(context)))));
        });

    /// <summary>The column of a diagonal component of κ.</summary>
    public static string KappaAlong(string axis) => DiffusivityTable.Kappa.Stem + axis + axis;

    private static Table Tabulate(SampleChain chain, ImmutableArray<GridShape> boxes, ImmutableArray<Diffusivity> rows)
    {
        var sample = chain.Sample;
        var cell = sample.Sides.Aggregate((volume, side) => volume * side);
        var sizes = boxes.Select(box => double.RootN(box.Cells * cell, sample.Dimensions));
        Column Of(string name, string description, Func<Diffusivity, double> value) =>
            Column.Real(name, description, rows.Select(value), Precision.Within(chain.Tolerance));
        Column Count(int axis) => Column.Integer(
            $"cells_{Sample.NameOf(axis)}", "The box's cells along an axis", boxes.Select(box => box.Size(axis)));
        Column Kappa(int axis) => Of(
            KappaAlong(Sample.NameOf(axis)), "κ along an axis", row => row.Kappa.Along(GridShape.Unit(axis)));
        return new Table(
            "The effective diffusivity of mirrored boxes in the middle of the sample, and last of the whole",
            [
                .. sample.Axes.Select(Count),
                Column.Real("size", "The geometric mean of the box's sides", sizes, new Precision(6)),
                Of("porosity", "The fraction of the box that is pore space and spans it", row => row.Porosity),
                Of(DiffusivityTable.TotalPorosity, "The same with the sealed pores", row => row.TotalPorosity),
                .. sample.Axes.Select(Kappa),
                ErrorColumn.Of(rows.Select(row => row.Error), chain.Tolerance),
            ]);
    }
}
