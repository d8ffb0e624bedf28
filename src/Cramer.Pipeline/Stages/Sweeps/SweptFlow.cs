using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>What flow and absorbing walls add to a case's row in a sweep. A still study has none of it.</summary>
internal sealed class SweptFlow(Study study)
{
    private static readonly Tensor Unknown = new(double.NaN, double.NaN, double.NaN);

    private static readonly ImmutableArray<string> OfPlume =
        [.. DispersionTable.Drift.Names, .. DispersionTable.Tensor.Names, "decay", "d_along", "d_across"];

    private readonly bool hasPlume = !study.IsStill;
    private readonly bool hasFlow = study.HasFlow;

    /// <summary>Every column that it may add.</summary>
    public static ImmutableArray<string> AllNames { get; } = [.. OfPlume, .. PermeabilityTable.Tensor.Names];

    /// <summary>The columns that it adds for this study.</summary>
    public ImmutableArray<string> Names => hasFlow ? AllNames : hasPlume ? OfPlume : [];

    public IEnumerable<Stage> Inputs(MediumStages chain)
    {
        if (hasPlume) yield return chain.Dispersion;
        if (HasPermeability(chain)) yield return chain.Permeability;
    }

    /// <summary>One row. What a case did not give is missing.</summary>
    public IEnumerable<Column> Columns(MediumStages chain, IStageContext context)
    {
        if (!hasPlume) return [];
        var plume = context.Has(chain.Dispersion)
            ? chain.ReadDispersion(context)
            : new Dispersion(new Vec(double.NaN, double.NaN), Unknown, double.NaN, double.NaN);
        var permeability = HasPermeability(chain) && context.Has(chain.Permeability)
            ? PermeabilityTable.Tensor.Read(context.Table(chain.Permeability, "permeability"))
            : Unknown;

        var along = plume.Drift.Length > 0 ? plume.Drift.Unit : new Vec(1, 0);
        var longitudinal = along.Dot(plume.Tensor * along);
        var transverse = plume.Tensor.Trace - longitudinal;
        var relative = Precision.Within(chain.Tolerance);
        return DispersionTable.Of(plume, chain.Tolerance)
            .With(
                Column.Real("d_along", "The dispersion along the drift; along x if it is 0", [longitudinal], relative),
                Column.Real("d_across", "The dispersion at right angles to that", [transverse], relative))
            .With(PermeabilityTable.Tensor.Of("The permeability", permeability, chain.Tolerance))
            .Only(Names)
            .Columns;
    }

    private bool HasPermeability(MediumStages chain) => hasFlow && chain.Medium.Geometry.HasWalls;
}
