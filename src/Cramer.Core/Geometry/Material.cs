namespace Cramer.Geometry;

/// <summary>What fills a part of the cell that the solute can enter.</summary>
/// <param name="Diffusivity">D inside it, in the medium's units.</param>
/// <param name="Partition">m: the concentration inside it over that in the pores, at equilibrium.</param>
internal sealed record Material(double Diffusivity, double Partition)
{
    /// <summary>mD: the flux for a unit gradient of the concentration over m.</summary>
    public double Conductivity => Partition * Diffusivity;

    /// <summary>The different materials of some obstacles, as they first appear. The k-th is phase k + 1.</summary>
    public static ImmutableArray<Material> Of(IEnumerable<Obstacle> obstacles) =>
        [.. obstacles.Select(obstacle => obstacle.Material).OfType<Material>().Distinct()];
}
