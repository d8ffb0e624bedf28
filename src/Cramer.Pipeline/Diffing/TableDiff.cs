using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Diffing;

/// <summary>Compares two tables row by row, each column within a tolerance.</summary>
internal static class TableDiff
{
    // For columns that were given, not solved for, and so differ between CPUs only in their last bits.
    private const double GivenTolerance = 1e-9;
    private const double GivenNoise = 1e-12;

    /// <summary>Lets a flip of the last printed digit, which is just the tolerance, pass however it rounds.</summary>
    private const double Slack = 1.001;

    /// <summary>The given columns that are quoted to say where a row is. More would not fit on a line.</summary>
    private const int MostKeys = 4;

    /// <summary>
    /// With no tolerance, each column has that of its printed digits. Error estimates are free to move.
    /// </summary>
    public static IEnumerable<Change> Between(Table before, Table after, double? tolerance)
    {
        var was = before.Columns.Select(column => column.Name);
        var now = after.Columns.Select(column => column.Name);
        Change[] shape =
        [
            .. now.Except(was).Select(name => new Change(ChangeKind.Reshaped, "the column is new", name)),
            .. was.Except(now).Select(name => new Change(ChangeKind.Reshaped, "the column is gone", name)),
        ];
        if (before.Rows != after.Rows)
            return shape.Prepend(new(ChangeKind.Reshaped, $"{before.Rows} rows became {after.Rows}"));
        var shared = now.Intersect(was);
        return shape.Concat(shared.SelectMany(name => Compare(before[name], after[name], after, tolerance)));
    }

    private static IEnumerable<Change> Compare(Column before, Column after, Table table, double? tolerance)
    {
        var rows = Enumerable.Range(0, table.Rows);
        if (AsReals(before) is not { } was || AsReals(after) is not { } now)
            return Unlike(ChangeKind.Text, rows.Where(row => before.Format(row) != after.Format(row)));

        var a = was.Values;
        var b = now.Values;
        var nan = Unlike(ChangeKind.Nan, rows.Where(row => double.IsNaN(a[row]) != double.IsNaN(b[row])));
        if (now.Precision.IsEstimate)
            return nan;

        var (relative, absolute) = Allowance(was, now, tolerance);
        var moved = rows.Where(row => Distance(row) > Slack * absolute && Ratio(row) > Slack * relative).ToList();
        if (moved.Count == 0)
            return nan;
        return nan.Prepend(new(ChangeKind.Moved, $"{moved.Count} of {table.Rows} rows", after.Name)
        {
            Absolute = Largest(Distance),
            Relative = Largest(Ratio),
        });

        double Distance(int row) => a[row] == b[row] ? 0 : Math.Abs(a[row] - b[row]);

        double Size(int row) => Math.Max(Math.Abs(a[row]), Math.Abs(b[row]));

        double Ratio(int row) => double.IsInfinity(Distance(row)) ? Distance(row) : Distance(row) / Size(row);

        Extreme Largest(Func<int, double> measure) => new(moved.Max(measure), Where(moved.MaxBy(measure)));

        IEnumerable<Change> Unlike(ChangeKind kind, IEnumerable<int> found) => found.ToList() is [var first, ..] all
            ? [new(kind, $"{all.Count} of {table.Rows} rows, first at {Where(first)}", after.Name)]
            : [];

        string Where(int row)
        {
            var keys = table.Columns.Where(column => column.Name != after.Name && IsGiven(column)).Take(MostKeys)
                .Select(column => $"{column.Name} = {Shown(column, row)}");
            var place = string.Join(", ", keys.Prepend($"row {row + 1}"));
            return $"{place} ({Shown(before, row)} to {Shown(after, row)})";
        }
    }

    private static (double Relative, double Absolute) Allowance(RealColumn was, RealColumn now, double? tolerance)
    {
        var coarser = was.Precision.Digits < now.Precision.Digits ? was.Precision : now.Precision;
        if (coarser == Precision.Given)
        {
            var largest = now.Values.Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
            return (tolerance ?? GivenTolerance, GivenNoise * largest);
        }
        var relative = tolerance ?? coarser.Tolerance();
        return (relative, Math.Max(was.Precision.Floor, now.Precision.Floor) * relative / coarser.Tolerance());
    }

    private static RealColumn? AsReals(Column column) => column switch
    {
        IntegerColumn { Values: var values } => (RealColumn)Column.Real(column.Name, "", values.Select(n => (double)n)),
        _ => column as RealColumn,
    };

    private static bool IsGiven(Column column) => column is not RealColumn reals || reals.Precision == Precision.Given;

    private static string Shown(Column column, int row) =>
        column is RealColumn reals && double.IsNaN(reals.Values[row]) ? "NaN" : column.Format(row);
}
