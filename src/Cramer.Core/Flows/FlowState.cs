namespace Cramer.Flows;

/// <summary>The coefficients of a velocity and a pressure, all in one numbering.</summary>
internal sealed record FlowState(double[] U, double[] V, double[] Pressure)
{
    /// <summary>a × first + b × second.</summary>
    public static FlowState Sum(double a, FlowState first, double b, FlowState second)
    {
        double[] Mix(double[] x, double[] y)
        {
            var sum = new double[x.Length];
            for (var k = 0; k < sum.Length; k++) sum[k] = a * x[k] + b * y[k];
            return sum;
        }

        return new FlowState(Mix(first.U, second.U), Mix(first.V, second.V), Mix(first.Pressure, second.Pressure));
    }

    /// <summary>∫ ∇u : ∇w over each element, for this velocity u and another w.</summary>
    public double[] Dissipation(StokesMatrices matrices, FlowState other)
    {
        var shares = new double[matrices.Numbering.Elements];
        for (var element = 0; element < shares.Length; element++)
            shares[element] = matrices.Energy(element, U, other.U) + matrices.Energy(element, V, other.V);
        return shares;
    }

    public double[] Dissipation(StokesMatrices matrices) => Dissipation(matrices, this);
}

/// <summary>The flows that unit forces along x and along y drive.</summary>
internal sealed record FlowPair(FlowState AlongX, FlowState AlongY)
{
    public FlowState Along(Vec force) => FlowState.Sum(force.X, AlongX, force.Y, AlongY);

    public FlowPair Minus(FlowPair other) =>
        new(FlowState.Sum(1, AlongX, -1, other.AlongX), FlowState.Sum(1, AlongY, -1, other.AlongY));

    /// <summary>
    /// The power that a force spends is its product with the flux, so this is the permeability times the cell's area.
    /// Unlike the flux, it is a sum with nothing to cancel.
    /// </summary>
    public Tensor Power(StokesMatrices matrices) => new(
        AlongX.Dissipation(matrices).Sum(),
        AlongX.Dissipation(matrices, AlongY).Sum(),
        AlongY.Dissipation(matrices).Sum());
}
