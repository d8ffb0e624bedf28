using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Diffing;

internal enum ChangeKind
{
    /// <summary>Numbers moved beyond the tolerance.</summary>
    Moved,

    /// <summary>A number became NaN, or NaN became a number.</summary>
    Nan,

    /// <summary>Text in a table changed.</summary>
    Text,

    /// <summary>A table has other columns, or more or fewer rows.</summary>
    Reshaped,

    Added,
    Removed,

    /// <summary>A figure or a report has other bytes. That is worth a look, but is no numerical difference.</summary>
    Redrawn,
}

/// <summary>The largest change in a column by one measure, and where it is.</summary>
internal sealed record Extreme(double Size, string Where)
{
    public override string ToString() => $"{new Precision(2).Format(Size)} at {Where}";
}

/// <summary>One difference between two results: in a file, or in one column of it.</summary>
internal sealed record Change(ChangeKind Kind, string Detail = "", string Column = "")
{
    public string File { get; init; } = "";

    public Extreme? Absolute { get; init; }

    public Extreme? Relative { get; init; }

    public Cause? Cause { get; init; }

    public string KindName => Kind.ToString().ToLowerInvariant();

    public bool IsNumerical => Kind != ChangeKind.Redrawn;

    /// <summary>All but the file and the cause, in words.</summary>
    public IEnumerable<string> Parts()
    {
        var what = Kind switch
        {
            ChangeKind.Nan => $"{Column} became or stopped being NaN",
            ChangeKind.Text => $"{Column} has other text",
            _ => $"{Column} {KindName}".TrimStart(),
        };
        yield return Detail == "" ? what : $"{what}: {Detail}";
        if (Absolute is not null)
            yield return $"largest absolute change {Absolute}";
        if (Relative is not null)
            yield return $"largest relative change {Relative}";
    }

    public string Summary() => string.Join("; ", Parts()) + ".";
}
