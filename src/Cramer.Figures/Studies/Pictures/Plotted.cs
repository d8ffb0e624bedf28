using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;
using MathNet.Numerics.Interpolation;

namespace Cramer.Figures.Studies;

/// <summary>Some rows of a table, rounded as they are printed, so that a picture shows what its CSV says.</summary>
internal sealed record Plotted(Table Table, ImmutableArray<int> Rows)
{
    /// <summary>Enough straight pieces for a spline to look smooth.</summary>
    private const int CurveSteps = 96;

    public Plotted(Table table)
        : this(table, [.. Enumerable.Range(0, table.Rows)])
    {
    }

    public ImmutableArray<double> this[string name] => Table[name] switch
    {
        RealColumn column => [.. Rows.Select(row => column.Precision.Round(column.Values[row]))],
        _ => [.. Rows.Select(row => (double)Table.Integers(name)[row])],
    };

    /// <summary>The column's first value here.</summary>
    public double First(string name) => (this with { Rows = Rows[..1] })[name][0];

    public ImmutableArray<Vec> Points(string x, string y) => [.. this[x].Zip(this[y], (a, b) => new Vec(a, b))];

    /// <summary>The rows that agree in some columns, in order of first appearance.</summary>
    public ImmutableArray<Plotted> By(params IEnumerable<string> names) =>
    [
        .. Rows.GroupBy(row => string.Join(' ', names.Select(name => Table[name].Format(row))))
            .Select(rows => this with { Rows = [.. rows] }),
    ];

    public Plotted SortedBy(string name) => this with { Rows = [.. Rows.OrderBy(row => Table.Reals(name)[row])] };

    public Line Line(string x, string y, Pen pen) => new(Points(x, y), pen);

    /// <summary>The cubic spline through the rows, which must increase in x.</summary>
    public Line Curve(string x, string y, Pen pen)
    {
        const SplineBoundaryCondition Free = SplineBoundaryCondition.ParabolicallyTerminated;
        return new Line(Along(CubicSpline.InterpolateBoundaries(this[x], this[y], Free, 0, Free, 0), x), pen);
    }

    /// <summary>A curve through the rows that never overshoots them, as a spline does beside a cliff.</summary>
    public ImmutableArray<Vec> Steady(string x, string y) =>
        Rows.Length < 3 ? Points(x, y) : Along(CubicSpline.InterpolatePchip(this[x], this[y]), x);

    private ImmutableArray<Vec> Along(CubicSpline curve, string x)
    {
        var nodes = this[x];
        var fine = Enumerable.Range(0, CurveSteps + 1)
            .Select(k => double.Lerp(nodes[0], nodes[^1], (double)k / CurveSteps));
        return [.. fine.Select(at => new Vec(at, curve.Interpolate(at)))];
    }
}
