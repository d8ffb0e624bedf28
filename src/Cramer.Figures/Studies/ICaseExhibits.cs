using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;

namespace Cramer.Figures.Studies;

/// <summary>What a study publishes for one of its media, whichever engine solves it.</summary>
internal interface ICaseExhibits
{
    ICaseStages Numbers { get; }

    /// <summary>The picture of the medium.</summary>
    Exhibit Medium { get; }

    /// <summary>All but the report.</summary>
    ImmutableArray<Stage> Stages { get; }

    Html Report(PageHeader header, IStageContext context);
}
