using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>Darcy's tensor: <c>cramer permeability</c> and permeability.csv.</summary>
internal static class PermeabilityTable
{
    public static TensorColumns Tensor { get; } = new("permeability_");

    public static Table Of(Permeability result, double tolerance) => new(
        "The permeability: the mean velocity over the whole cell is −permeability × pressure gradient / viscosity",
        [
            DiffusivityTable.Porosity(result.Porosity, tolerance),
            .. Tensor.Of("The permeability, a length squared", result.Tensor, tolerance),
            ErrorColumn.Of([result.Error], tolerance),
        ]);

    public static Permeability Read(Table table) =>
        new(table.Reals("porosity")[0], Tensor.Read(table), table.Reals(ErrorColumn.Name)[0]);
}
