using LanguageExt;
using MathNet.Numerics.Interpolation;

namespace Cramer.Asymptotics;

/// <summary>
/// D₁, D₂ and D₃ for every f from 0 to <see cref="Largest"/>. Against ln(1 + 2f) the functions ln fD₂, ln fD₃ and
/// D₁ − D₃ are analytic in a wide strip, so a polynomial through a few Chebyshev points holds them all.
/// </summary>
internal sealed class CuspTable
{
    public const double Largest = 100;

    /// <summary>The relative error that the table leaves in the dense-limit f, away from its branch's end.</summary>
    public const double Error = 1e-6;

    /// <summary>Enough for that error, and three batches of the widest lanes.</summary>
    private const int Points = 24;

    private readonly Barycentric second, third, difference;

    public CuspTable(IEnumerable<CuspCoefficients> nodes)
    {
        Nodes = [.. nodes.OrderBy(node => node.F)];
        double[] places = [.. Nodes.Select(node => Place(node.F))];
        double Weight(double place) =>
            1 / places.Where(other => other != place).Aggregate(1.0, (product, other) => product * (place - other));
        var weights = Array.ConvertAll(places, Weight);
        Barycentric Through(Func<CuspCoefficients, double> value) => new(places, [.. Nodes.Select(value)], weights);
        second = Through(node => Math.Log(node.F * node.D2));
        third = Through(node => Math.Log(node.F * node.D3));
        difference = Through(node => node.D1 - node.D3);
    }

    public ImmutableArray<CuspCoefficients> Nodes { get; }

    public static Fin<CuspTable> Compute(Settings settings)
    {
        var last = Place(Largest);
        var places = Enumerable.Range(0, Points).Select(k => last * (1 - double.CosPi((k + 0.5) / Points)) / 2);
        var values = places.Select(place => (Math.Exp(place) - 1) / 2);
        return Cusp.Coefficients(values, settings: settings).Map(nodes => new CuspTable(nodes));
    }

    public CuspCoefficients At(double f)
    {
        var (d2, d3, gap) = Interpolate(f);
        return new CuspCoefficients(f, d3 + gap, d2, d3);
    }

    /// <summary>D₂, D₃ and D₁ − D₃, which stays finite as f → 0.</summary>
    public (double D2, double D3, double Difference) Interpolate(double f)
    {
        var place = Place(f);
        var d2 = Math.Exp(second.Interpolate(place)) / f;
        var d3 = Math.Exp(third.Interpolate(place)) / f;
        return (d2, d3, difference.Interpolate(place));
    }

    private static double Place(double f) => Math.Log(1 + 2 * f);
}
