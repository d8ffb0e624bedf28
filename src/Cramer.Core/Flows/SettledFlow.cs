using Cramer.Kernels;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Flows;

/// <summary>The solution of the discrete equations at one order.</summary>
/// <param name="Flows">The flows for both unit forces.</param>
/// <param name="Axes">The principal axes of the permeability that are open, each with the power spent along it.</param>
internal sealed record SettledFlow(FlowPair Flows, PrincipalAxis[] Axes)
{
    /// <summary>The last correction is below this share of the error allowed, and the next would be far less.</summary>
    private const double LastCorrection = 0.01;

    /// <summary>The power in long thin elements has a relative rounding error of up to about this.</summary>
    private const double PowerRounding = 1e-10;

    /// <summary>Two or three passes are usual. Only the narrowest throats need more.</summary>
    private const int MostPasses = 12;

    /// <summary>Solves, and corrects the answer by its residual until the rounding of the factors is out.</summary>
    public static Fin<SettledFlow> Of(StokesMatrices matrices, int order, Connectivity pores, Settings settings)
    {
        using var arena = new Arena();
        var system = new StokesSystem(matrices, order, pores, arena, settings);
        var x = new double[system.Unknowns];
        var y = new double[system.Unknowns];
        FlowState Correct(double[] state, Vec force)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            var correction = system.Correction(state, force);
            for (var k = 0; k < state.Length; k++) state[k] += correction[k];
            return system.Unpack(correction);
        }

        FlowPair CorrectBoth() => new(Correct(x, new Vec(1, 0)), Correct(y, new Vec(0, 1)));

        var before = Measured(CorrectBoth(), matrices, pores);
        for (var pass = 1; pass < MostPasses; pass++)
        {
            var change = CorrectBoth();
            var flow = Measured(new FlowPair(system.Unpack(x), system.Unpack(y)), matrices, pores);
            var isSmall = flow.Shares(matrices, change).Sum() <= LastCorrection * settings.Tolerance;
            if (isSmall && flow.HasPowersOf(before, settings.Tolerance)) return flow;
            before = flow;
        }

        return Failure.NotConverged(
            $"The flow through the narrowest gaps is too weak to be told from rounding.", "Widen them.");
    }

    /// <summary>
    /// Each element's part of the squared size of a change to these flows, relative to each flow along an axis. That
    /// holds the direction which lets least through to the same relative error as the other.
    /// </summary>
    public double[] Shares(StokesMatrices matrices, FlowPair change)
    {
        var shares = new double[matrices.Numbering.Elements];
        foreach (var (direction, power) in Axes)
        {
            var dissipation = change.Along(direction).Dissipation(matrices);
            for (var element = 0; element < shares.Length; element++)
                shares[element] += Math.Abs(dissipation[element] / power);
        }

        return shares;
    }

    private bool HasPowersOf(SettledFlow other, double tolerance) => Axes
        .Zip(other.Axes, (own, others) => Math.Abs(own.Value / others.Value - 1))
        .All(change => change <= Math.Max(LastCorrection * tolerance, PowerRounding));

    /// <summary>Each power is summed along its own axis, since the tensor may round the lesser away.</summary>
    private static SettledFlow Measured(FlowPair flows, StokesMatrices matrices, Connectivity pores)
    {
        PrincipalAxis Along(PrincipalAxis axis) =>
            axis with { Value = flows.Along(axis.Direction).Dissipation(matrices).Sum() };

        var open = pores.Channel is { } along ? Subspace.Line(along) : Subspace.Plane;
        return new SettledFlow(flows, Array.ConvertAll(open.Principal(flows.Power(matrices)), Along));
    }
}
