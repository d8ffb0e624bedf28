using System.Globalization;

namespace Cramer.Pipeline.Tables;

/// <summary>A named, documented column of reals, integers or text. An immutable array is not copied.</summary>
internal abstract record Column(string Name, string Description)
{
    public abstract int Length { get; }

    /// <summary>NaN stands for a missing value. The precision defaults to <see cref="Precision.Given"/>.</summary>
    public static Column Real(
        string name, string description, IEnumerable<double> values, Precision? precision = null) =>
        new RealColumn(name, description, values.ToImmutableArray(), precision ?? Precision.Given);

    public static Column Integer(string name, string description, IEnumerable<int> values) =>
        new IntegerColumn(name, description, values.ToImmutableArray());

    public static Column Text(string name, string description, IEnumerable<string> values) =>
        new TextColumn(name, description, values.ToImmutableArray());

    /// <summary>One cell as people should read it: rounded, and not yet escaped for any format.</summary>
    public abstract string Format(int row);
}

internal sealed record RealColumn(string Name, string Description, ImmutableArray<double> Values, Precision Precision)
    : Column(Name, Description)
{
    public override int Length => Values.Length;

    public override string Format(int row) => Precision.Format(Values[row]);
}

internal sealed record IntegerColumn(string Name, string Description, ImmutableArray<int> Values)
    : Column(Name, Description)
{
    public override int Length => Values.Length;

    public override string Format(int row) => Values[row].ToString(CultureInfo.InvariantCulture);
}

internal sealed record TextColumn(string Name, string Description, ImmutableArray<string> Values)
    : Column(Name, Description)
{
    public override int Length => Values.Length;

    public override string Format(int row) => Values[row];
}
