using Cramer.Elements;
using Cramer.Meshing;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Flows;

/// <summary>Solves for Stokes flow, and refines until its own estimate of the error meets a target.</summary>
internal static class Stokes
{
    /// <summary>The order beneath must have a bubble in each triangle, which is what holds the pressure.</summary>
    private const int LowestOrder = 4;

    /// <summary>
    /// A flow gains less from an order than the eigenproblem does, so round smooth walls refinement aims at this share
    /// of the target. At corners that would buy layers, which every solute's mesh then inherits.
    /// </summary>
    private const double Aim = 0.25;

    /// <summary>The estimate is itself only rounding below this, so no smaller target is pursued.</summary>
    private const double LeastTarget = 1e-14;

    /// <summary>Corners take the most rounds, and far fewer than this.</summary>
    private const int MostRounds = 25;

    /// <summary>
    /// The target is the permeability's relative error, which is the square of the velocity's in the norm of the
    /// energy. It alone chooses the order: a fixed order in the settings is the eigenproblem's.
    /// </summary>
    public static Fin<StokesSolution> Solve(Mesh first, Settings settings, double target)
    {
        if (!first.WallHalves.Any() && first.Triangles.All(triangle => triangle.Phase == Triangle.Pore))
            return Failure.BadInput($"A cell with no walls does not resist a flow, so its permeability is infinite.");
        if (Connectivity.OfPores(first).Rank == 0)
            return Failure.BadInput($"The pores do not connect from cell to cell, so nothing flows.");

        target = Math.Max(target, LeastTarget);
        var own = settings with { Tolerance = target, Order = null };
        var order = Math.Clamp(Refinement.FirstOrder(own) + 1, LowestOrder, Limits.Order);
        var aim = CornerExponents(first).Any(exponent => exponent < 1) ? target : Aim * target;
        var mesh = first;
        for (var round = 1; round <= MostRounds; round++)
        {
            var outcome = Attempt(mesh, order, own);
            if (outcome.IsFail) return (Error)outcome;
            var (solution, indicators) = outcome.ThrowIfFail();
            if (solution is not null) return solution;

            var next = Refinement.Next(mesh, Tips.None, order, CornerExponents(mesh), [indicators], aim, own);
            if (next.IsFail) return (Error)next;
            (mesh, order) = next.ThrowIfFail();
        }

        return Failure.NotConverged($"The error of the flow does not fall to {target:G2}.", "Loosen the tolerance.");
    }

    /// <summary>To the fluid, permeable grains are as solid as any.</summary>
    public static double[] CornerExponents(Mesh mesh) => Corners.Exponents(mesh, [1]);

    /// <summary>The solution if it meets the tolerance, and where the error lies. The matrices are not kept.</summary>
    private static Fin<(StokesSolution? Solution, ImmutableArray<double> Indicators)> Attempt(
        Mesh mesh, int order, Settings settings) =>
        from trial in StokesTrial.On(mesh, order, settings)
        select (trial.Error <= settings.Tolerance ? trial.ToSolution() : null, trial.Indicators);
}
