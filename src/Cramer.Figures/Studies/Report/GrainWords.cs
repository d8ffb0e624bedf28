using Cramer.Pipeline.Graph;

namespace Cramer.Figures.Studies;

/// <summary>What a report says of permeable grains.</summary>
internal static class GrainWords
{
    public static FormattableString Caption(Medium medium)
    {
        if (!medium.HasGrains) return $"The obstacles are impermeable and repeat for ever.";
        return $"The medium repeats for ever. The solute enters the permeable phases, but no fluid flows in them.";
    }

    /// <summary>How long the grains hold the solute back, and from when the theories of long times hold.</summary>
    public static Html Delay(ImmutableArray<Step> steps) => Html.Of($"""
        <p>The slowest grains hold solute back for a time of about
        {LineageWords.Finding(steps, "timescale", "holding time")}. <strong>Neither the Gaussian nor the leading order
        holds before about $t$ = {LineageWords.Finding(steps, "timescale", "earliest time")}</strong>, when the grains
        have come into balance with the pores and the solute has crossed a cell.</p>

        """);
}
