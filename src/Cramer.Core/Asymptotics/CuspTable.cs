using LanguageExt;
using MathNet.Numerics.Interpolation;

namespace Cramer.Asymptotics;

/// <summary>
/// D₁, D₂ and D₃ for every f from 0 to <see cref="Largest"/>. Against ln(1 + 2f) the functions ln fD₂, ln fD₃ and D₁ − D₃
/// are analytic in a wide strip, so a polynomial through a few Chebyshev points holds them all.
/// </summary>
internal sealed class CuspTable
{
    public const double Largest = 100;

    /// <summary>The relative error that the table leaves in the dense-limit f, away from the end of its branch.</summary>
    public const double Error = 1e-6;

    private const int Points = 24;

    private readonly Barycentric second, third, difference;

    public CuspTable(IEnumerable<CuspCoefficients> nodes)
    {
        Nodes = [.. nodes.OrderBy(node => node.F)];
        double[] places = [.. Nodes.Select(node => Place(node.F))];
        double[] weights = [.. places.Select(
            place => 1 / places.Where(other => other != place).Aggregate(1.0, (product, other) => product * (place - other)))];
        Barycentric Through(Func<CuspCoefficients, double> value) => new(places, [.. Nodes.Select(value)], weights);
        (second, third) = (Through(node => Math.Log(node.F * node.D2)), Through(node => Math.Log(node.F * node.D3)));
        difference = Through(node => node.D1 - node.D3);
    }

    public ImmutableArray<CuspCoefficients> Nodes { get; }

    public static Fin<CuspTable> Compute(Settings settings) =>
        Cusp.Coefficients(
                Enumerable.Range(0, Points)
                    .Select(k => (Math.Exp(Place(Largest) * (1 - double.CosPi((k + 0.5) / Points)) / 2) - 1) / 2),
                settings: settings)
            .Map(nodes => new CuspTable(nodes));

    public CuspCoefficients At(double f)
    {
        var (d2, d3, gap) = Interpolate(f);
        return new CuspCoefficients(f, d3 + gap, d2, d3);
    }

    /// <summary>D₂, D₃ and D₁ − D₃, which stays finite as f → 0.</summary>
    public (double D2, double D3, double Difference) Interpolate(double f) =>
        (Math.Exp(second.Interpolate(Place(f))) / f, Math.Exp(third.Interpolate(Place(f))) / f, difference.Interpolate(Place(f)));

    private static double Place(double f) => Math.Log(1 + 2 * f);
}
