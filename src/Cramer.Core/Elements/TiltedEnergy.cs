using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// ∫ σ (∇φ − pφ)·(∇φ† + pφ†), which is −φ†ᵀ(−K + p·B + |p|²N)φ. In a grain that conducts well both factors all but
/// vanish. The matrices would lose them in rounding; here they are taken before they are weighed.
/// </summary>
internal sealed class TiltedEnergy(Mesh mesh, int order, Numbering numbering, ImmutableArray<double> conductivities)
{
    private readonly ReferenceSamples reference = new(order);

    /// <summary>Takes the coefficients of φ and of φ†.</summary>
    public double Of(Vec p, Func<int, double> right, Func<int, double> left)
    {
        var sum = 0.0;
        for (var element = 0; element < numbering.Elements; element++)
        {
            var map = mesh.Map(element);
            var ofRight = Coefficients(element, right);
            var ofLeft = Coefficients(element, left);
            var conductivity = conductivities[mesh.Triangles[element].Phase];
            for (var point = 0; point < reference.Rule.Length; point++)
            {
                var (_, jacobian) = map.Evaluate(reference.Rule[point].At);
                var product = Field(ofRight, point, jacobian, -p).Dot(Field(ofLeft, point, jacobian, p));
                sum += conductivity * reference.Rule[point].Weight * jacobian.Determinant * product;
            }
        }

        return sum;
    }

    private double[] Coefficients(int element, Func<int, double> of) =>
        [.. Basis.Signs(order, mesh.Triangles[element]).Select((sign, i) => sign * of(numbering.Of(element)[i]))];

    /// <summary>∇u + pu at a quadrature point.</summary>
    private Vec Field(double[] coefficients, int point, Mat jacobian, Vec p)
    {
        var (value, byR, byS) = (0.0, 0.0, 0.0);
        for (var i = 0; i < coefficients.Length; i++)
        {
            value += coefficients[i] * reference.Values[point * reference.Width + i];
            byR += coefficients[i] * reference.AlongR[point * reference.Width + i];
            byS += coefficients[i] * reference.AlongS[point * reference.Width + i];
        }

        var (byX, byY) = jacobian.Inverse;
        var slope = new Vec(byR, byS);
        return new Vec(byX.Dot(slope), byY.Dot(slope)) + value * p;
    }
}
