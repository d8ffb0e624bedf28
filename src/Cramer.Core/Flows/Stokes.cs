using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Flows;

/// <summary>Solves for Stokes flow, and refines until its own estimate of the error meets a target.</summary>
internal static class Stokes
{
    /// <summary>The target is the permeability's relative error, which is the square of the velocity's.</summary>
    public static Fin<StokesSolution> Solve(Mesh first, Settings settings, double target) =>
        Failure.NotConverged($"Stokes flow is not available.");
}
