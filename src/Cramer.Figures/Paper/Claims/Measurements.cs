using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Claims;

/// <summary>The evidence, as read from the store.</summary>
internal sealed record Measurements(Evidence Evidence, IStageContext Context)
{
    public static double HalfGap(Subject subject) => subject.HalfGap ?? double.NaN;

    /// <summary>How a claim names a dense medium.</summary>
    public static string Gap(Subject subject) => $"ε = {new Precision(4).Format(HalfGap(subject))}";

    public static double RelativeError(double value, double truth) => Math.Abs(value / truth - 1);

    /// <summary>Every stored eigenvalue but that at p = 0.</summary>
    public ImmutableArray<Eigenvalue> Eigenvalues(Subject subject) =>
    [
        .. subject.Stages.ReadEigenvalues(Context).Where(eigenvalue => eigenvalue.P != default),
        .. EigenvalueTable.Read(Context.Table(Evidence.Steep(subject), "eigenvalues")),
    ];

    /// <summary>A model's g over the computed g, less one, on both rays over a range of |ξ|.</summary>
    public ImmutableArray<double> Errors(Subject subject, Model model, double from, double to) =>
        Context.Table(Evidence.Tails(subject), "errors")
            .Where("speed", speed => speed >= from && speed <= to)
            .Reals(model.Key());

    /// <summary>The same on the diagonal, at one |ξ|.</summary>
    public double DiagonalError(Subject subject, Model model, double speed) =>
        Errors(subject, model, speed, speed)[^1];

    /// <summary>The same on an axis, for a medium of the sweep towards the dense limit.</summary>
    public double LimitError(Subject subject, Model model, double speed) =>
        Context.Table(Evidence.Limit(subject), "errors").Where("speed", at => at == speed).Reals(model.Key())[0];

    /// <summary>g on the diagonal over g on an axis, less one.</summary>
    public double Anisotropy(Subject subject, double speed)
    {
        var g = Context.Table(Evidence.Tails(subject), "comparison").Where("speed", at => at == speed).Reals("g");
        var onAxis = g[0];
        var onDiagonal = g[1];
        return onDiagonal / onAxis - 1;
    }

    /// <summary>The plane front's speed over the spreading speed, less one, in some directions.</summary>
    public IEnumerable<double> FrontDifferences(Func<double, bool> angles)
    {
        var fronts = Context.Table(Evidence.Fronts, "fronts").Where("angle", angles);
        return fronts.Reals("planar").Zip(fronts.Reals("spreading"), RelativeError);
    }

    /// <summary>A coefficient of the cusp problem, at one of the values of f that are tabulated.</summary>
    public double Coefficient(string column, double f) =>
        Context.Table(CuspStages.Curves, "coefficients").Where("f", at => at == f).Reals(column)[0];
}
