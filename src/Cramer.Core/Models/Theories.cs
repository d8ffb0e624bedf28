using Cramer.Asymptotics;
using Cramer.Media;
using Cramer.Spectrum;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Models;

/// <summary>The paper's theories, each for the media that it covers.</summary>
internal static class Theories
{
    /// <summary>Beyond this area fraction Maxwell's formula is out by more than one per cent.</summary>
    private const double Dilute = 0.1;

    /// <summary>Discs overlap if their areas exceed that of their union by more than this share of the cell.</summary>
    private const double AreaRounding = 1e-9;

    public static Fin<Theory> Of(Model model, Medium medium, Func<Fin<CuspTable>> cusps) => model switch
    {
        _ when medium.Plane is null => NotOnGrid(model),
        _ when !medium.IsStill => NotStill(model, medium),
        Model.Maxwell => Maxwell(medium),
        Model.Keller =>
            Dense(model, medium).Map<Theory>(_ => Isotropic(medium, Classical.Keller(1 - medium.Porosity))),
        Model.Network =>
            Dense(model, medium).Map<Theory>(lattice => new Rescaled(new Network(lattice.Conductance), lattice)),
        Model.Asymptotic =>
            from lattice in Dense(model, medium)
            from table in cusps()
            select (Theory)new Rescaled(new DenseLimit(table, lattice.Conductance), lattice),
        _ => Failure.BadInput($"The {Name(model)} model gives only the rate function."),
    };

    public static Fin<ImmutableArray<Answer>> ShortestPaths(Medium medium, ImmutableArray<Vec> velocities)
    {
        if (medium.Plane is null) return NotOnGrid(Model.Geodesic);
        if (!medium.IsStill) return NotStill(Model.Geodesic, medium);
        return Dense(Model.Geodesic, medium).Map(lattice => velocities
            .Select(xi => lattice.Rate(xi, DenseLattice.ShortestPath)!.Value)
            .Select(rate => new Answer(rate.G, rate.P.WithoutNegativeZeros, Mode.None(rate.P), 0))
            .ToImmutableArray());
    }

    public static Error NotOnGrid(Model model) =>
        Medium.NotOnGrid($"The {Name(model)} model", "Use the numerical or the gaussian model.");

    private static Error NotStill(Model model, Medium medium) => Failure.BadInput(
        $"The {Name(model)} model does not cover {(medium.WallRate > 0 ? "absorbing walls or a flow" : "a flow")}.",
        "Use the numerical or the gaussian model.");

    private static string Name(Model model) => model.ToString().ToLowerInvariant();

    private static Fin<Theory> Maxwell(Medium medium)
    {
        if (medium.Geometry is not ShapeGeometry || medium.Obstacles.Any(obstacle => obstacle.Kind != ShapeKind.Disc))
            return Failure.BadInput(
                $"The maxwell model covers only discs: in the dilute limit κ depends on the shape.");
        var covered = 1 - medium.Porosity;
        if (Math.Abs(medium.Obstacles.Sum(disc => disc.Area) / medium.Lattice.Area - covered) > AreaRounding)
            return Failure.BadInput($"The maxwell model covers only discs that do not overlap.");
        var warning = FormattableString.Invariant(
            $"Maxwell's formula is for dilute discs, and these cover {covered:P0}.");
        var kappa = medium.HasGrains ? Conductivity(medium) / medium.Capacity : Classical.Maxwell(covered);
        return Isotropic(medium, kappa, covered > Dilute ? warning : null);
    }

    private static double Conductivity(Medium medium) => Classical.MaxwellConductivity(
        from disc in medium.Obstacles
        select (disc.Area / medium.Lattice.Area, (disc.Material?.Conductivity ?? 0) / medium.Diffusivity));

    private static Fin<DenseLattice> Dense(Model model, Medium medium) => DenseLattice.Of(medium, Name(model));

    private static Gaussian Isotropic(Medium medium, double kappa, string? warning = null)
    {
        var tensor = medium.Diffusivity * kappa * Tensor.Identity;
        var diffusivity = new Diffusivity(medium.Porosity, tensor, medium.Diffusivity, 0);
        return new Gaussian(diffusivity with { Capacity = medium.Capacity, Warning = warning });
    }
}
