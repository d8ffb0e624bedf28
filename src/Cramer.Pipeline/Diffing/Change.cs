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
    public string Rounded => new Precision(2).Format(Size);
}

/// <summary>One difference between two results: in a file, or in one column of it.</summary>
internal sealed record Change(ChangeKind Kind, string Detail = "", string Column = "")
{
    public string File { get; init; } = "";

    public Extreme? Absolute { get; init; }

    public Extreme? Relative { get; init; }

    public Cause? Cause { get; init; }

    public string KindName => Kind.ToString().ToLowerInvariant();

    /// <summary>All but the file and the cause, as one sentence.</summary>
    public string Summary()
    {
        string[] parts =
        [
            $"{Column} {(Kind == ChangeKind.Nan ? "NaN" : KindName)}".Trim() + (Detail == "" ? "" : $": {Detail}"),
            .. Absolute is null ? [] : new[] { $"most by {Absolute.Rounded} at {Absolute.Where}" },
            .. Relative is null ? [] : new[] { $"relatively most by {Relative.Rounded} at {Relative.Where}" },
        ];
        return string.Join("; ", parts) + ".";
    }
}
