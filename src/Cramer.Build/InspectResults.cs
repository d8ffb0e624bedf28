using Microsoft.Build.Framework;

namespace Cramer.Build;

/// <summary>Runs <c>why</c>, <c>verify</c>, <c>diff</c> or <c>gc</c> on a results folder.</summary>
public sealed class InspectResults : CramerTask
{
    /// <summary>The command's name.</summary>
    [Required]
    public string Command { get; set; } = "";

    /// <summary>The results folder.</summary>
    [Required]
    public string Results { get; set; } = "";

    /// <summary>The file that <c>why</c> is to trace.</summary>
    public string? File { get; set; }

    private protected override IEnumerable<string> Words() =>
        File is null ? [Command, Results] : [Command, File, "--results", Results];
}
