using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Transport;
using Cramer.Voxels;

namespace Cramer.Pipeline.Stages;

/// <summary>The tails and the fronts along each open axis, from the ladder of tilts. It solves nothing.</summary>
internal static class AxisTailStage
{
    /// <summary>Gives "eigenvalues", "tails" and "fronts", from whichever tilts gave a result.</summary>
    public static Stage Tails(this SampleChain chain, TiltLadder ladder) => chain.Define(
        "axis-tails",
        StageKind.Compare,
        [Fact.Of("tolerance", chain.Tolerance)],
        [chain.Diffusivity, .. ladder.Stages],
        context =>
        {
            var kappa = chain.ReadDiffusivity(context).Kappa;
            var tilts = chain.Sample.Axes.SelectMany(axis => ladder.Read(context, axis), (axis, tilt) => (axis, tilt));
            ImmutableArray<AxisRate> rungs = [.. tilts.Select(one => new AxisRate(
                Sample.NameOf(one.axis), AxisTail.RateAt(one.tilt, one.axis), kappa.Along(GridShape.Unit(one.axis))))];
            if (rungs.IsEmpty && kappa.Trace > 0) return Failure.NotConverged($"No tilt gave a result.");
            var eigenvalues =
                EigenvalueTable.Of([.. tilts.Select(one => one.tilt)], chain.Tolerance, chain.Sample.Dimensions);
            var tails = Tabulate([.. rungs.GroupBy(rung => rung.Axis).SelectMany(FromRest)], chain.Tolerance);
            return new StageResult(
                ("eigenvalues", eigenvalues), ("tails", tails), ("fronts", Fronts(rungs, chain.Tolerance)))
            {
                Facts = chain.Result("tails", tails).Facts,
            };
        }) with
    { ToleratesGaps = true };

    /// <summary>The tail along one axis, from its rows of "tails".</summary>
    public static AxisTail Read(Table rows, Diffusivity diffusivity)
    {
        Rate At(int row)
        {
            double Cell(string name) => rows.Reals(name)[row];
            var error = Cell(ErrorColumn.Name) + diffusivity.Error;
            return new Rate(new Vec(Cell("speed"), 0), Cell("g"), new Vec(Cell("p"), 0), error);
        }

        var along = GridShape.Unit(Sample.AxisNamed(rows.Texts(Sample.AxisColumn)[0]));
        return new AxisTail([.. Enumerable.Range(1, rows.Rows - 1).Select(At)], diffusivity.Kappa.Along(along));
    }

    private static IEnumerable<AxisRate> FromRest(IEnumerable<AxisRate> rungs) =>
        rungs.Prepend(rungs.First() with { Rate = new Rate(default, 0, default, 0) });

    private static Table Tabulate(ImmutableArray<AxisRate> rungs, double tolerance)
    {
        Column Of(string name, string description, Func<AxisRate, double> value) =>
            Column.Real(name, description, rungs.Select(value), Precision.Within(tolerance));
        return new Table(
            "The rate function of the displacement along each open axis, against the Gaussian's",
            Sample.Named(rungs.Select(rung => rung.Axis)),
            Column.Real("p", "The tilt along the axis", rungs.Select(rung => rung.Rate.P.X)),
            Of("speed", "ξ, the displacement along the axis over the time", rung => rung.Rate.Xi.X),
            Of("g", "The rate function, pξ − f", rung => rung.Rate.G),
            Of("gaussian", "The Gaussian's rate function, ξ²/4κ", rung => rung.Gaussian),
            Of("ratio", "g over the Gaussian's; below 1 where the tail is fatter", rung => rung.Ratio),
            ErrorColumn.Of(rungs.Select(rung => rung.Rate.Error), tolerance));
    }

    /// <summary>(f + R)/p is least where pξ − f = R, so each tilt gives the front of the rate R = g.</summary>
    private static Table Fronts(ImmutableArray<AxisRate> rungs, double tolerance)
    {
        Column Of(string name, string description, Func<AxisRate, double> value) =>
            Column.Real(name, description, rungs.Select(value), Precision.Within(tolerance));
        return new Table(
            "The speeds of plane FKPP fronts along each open axis, against the homogenised medium's",
            Sample.Named(rungs.Select(rung => rung.Axis)),
            Of("reaction", "The reaction rate R", rung => rung.Rate.G),
            Of("planar", "The speed of a plane front whose normal is the axis", rung => rung.Rate.Xi.X),
            Of("gaussian_planar", "2 √(Rκ)", rung => 2 * Math.Sqrt(rung.Rate.G * rung.Kappa)),
            ErrorColumn.Of(rungs.Select(rung => rung.Rate.Error), tolerance));
    }

    private sealed record AxisRate(string Axis, Rate Rate, double Kappa)
    {
        public double Gaussian => Rate.Xi.LengthSquared / (4 * Kappa);

        public double Ratio => Gaussian > 0 ? Rate.G / Gaussian : 1;
    }
}
