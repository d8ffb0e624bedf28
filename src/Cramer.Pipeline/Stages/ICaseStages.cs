using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Transport;

namespace Cramer.Pipeline.Stages;

/// <summary>What a sweep needs of the stages of one case, whichever engine they use.</summary>
internal interface ICaseStages
{
    Case Case { get; }

    /// <summary>Gives "diffusivity".</summary>
    Stage Diffusivity { get; }

    /// <summary>The stage that <see cref="FirstSection"/> reads.</summary>
    Stage Sections { get; }

    /// <summary>The stages that <see cref="ReadReach"/> and <see cref="OfFlow"/> read.</summary>
    IEnumerable<Stage> ForSummary { get; }

    /// <summary>g and the Gaussian's against |ξ|, in the first direction.</summary>
    Table FirstSection(IStageContext context);

    /// <summary>Null if the case has no reach, or its tails are missing.</summary>
    IReach? ReadReach(IStageContext context);

    /// <summary>What flow and absorbing walls add to the case's row.</summary>
    IEnumerable<Column> OfFlow(IStageContext context);
}
