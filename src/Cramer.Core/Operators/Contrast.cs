namespace Cramer.Operators;

/// <summary>The diffusivities that set the scales of a medium with permeable grains.</summary>
/// <param name="Fluid">That in the pores.</param>
/// <param name="Least">The least in any material.</param>
/// <param name="Mean">The mean of mD over the mean of m, which no κ exceeds.</param>
/// <param name="Slowest">The least mD of one material over the m of any, which sets how slowly a cell can mix.</param>
internal sealed record Contrast(double Fluid, double Least, double Mean, double Slowest)
{
    /// <summary><see cref="Slowest"/> in units of the pores' diffusivity. It is at most 1.</summary>
    public double Slowness => Slowest / Fluid;

    /// <summary>Null for a medium whose pores are all that the solute enters.</summary>
    public static Contrast? Of(Medium medium)
    {
        if (!medium.HasGrains) return null;
        var materials = medium.Materials;
        var conductivity = materials.Select((own, phase) => own.Conductivity * medium.Geometry.Share(phase)).Sum();
        return new Contrast(
            Fluid: medium.Diffusivity,
            Least: materials.Min(own => own.Diffusivity),
            Mean: conductivity / medium.Capacity,
            Slowest: materials.Min(own => own.Conductivity) / materials.Max(own => own.Partition));
    }
}
