using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// The corner of an element at which the field varies as ρ^λ, for a λ so small that no layers could resolve it. Here ρ
/// runs from 0 at the corner to 1 on the far side. The element of order k holds the polynomials of degree k − 1, and
/// ρ^λ times those of degree k along the far side. There it has the usual functions, so it fits any neighbour.
/// </summary>
/// <param name="Corner">Which corner of the triangle it is.</param>
/// <param name="Exponent">λ.</param>
internal sealed record Tip(int Corner, double Exponent)
{
    /// <summary>The points of each stretch of ρ beyond the order.</summary>
    private const int Spare = 6;

    /// <summary>A ρ at which only the energy of ρ^λ is left, however small λ is.</summary>
    private const double Deepest = 1e-30;

    /// <summary>The values of −ln ρ between which Gauss's rule is used.</summary>
    private static readonly ImmutableArray<double> Depths = [0, 1, 3, 7, 15, 31];

    public int FarSide => (Corner + 1) % 3;

    private Vec Apex => TriangleMap.Corner(Corner);

    /// <summary>The functions at a point, in the places and with the signs of <see cref="Basis"/>.</summary>
    public Dual[] Functions(int order, Vec at)
    {
        var radius = 1 - Dual.Barycentric(Corner, at).Value;
        return radius > 0 ? Functions(order, radius, Apex + (at - Apex) / radius) : Basis.At(order, Apex);
    }

    /// <summary>A rule of integration, with the functions at its points.</summary>
    public IEnumerable<(Vec At, double Weight, Dual[] Functions)> Samples(int order)
    {
        var (start, end) = (TriangleMap.Corner(FarSide), TriangleMap.Corner(FarSide + 1));
        var across = Quadrature.OnSide(order);
        return
            from radial in RadialRule(order)
            from along in across
            let far = start + along.X * (end - start)
            let weight = radial.X * radial.Weight * along.Weight
            select (Apex + radial.X * (far - Apex), weight, Functions(order, radial.X, far));
    }

    /// <summary>A rule for 0 &lt; ρ &lt; 1. Its last point stands for all the rest of ρ^(2λ − 1).</summary>
    public IEnumerable<(double X, double Weight)> RadialRule(int order)
    {
        var gauss = Bulge.Gauss(order + Spare);
        foreach (var (start, end) in Depths.Zip(Depths.Skip(1)))
            foreach (var (fraction, weight) in gauss)
            {
                var radius = Math.Exp(-double.Lerp(start, end, fraction));
                yield return (radius, weight * (end - start) * radius);
            }

        var rest = Math.Exp(-2 * Exponent * Depths[^1]) / (2 * Exponent);
        yield return (Deepest, rest / Math.Pow(Deepest, 2 * Exponent - 1));
    }

    /// <summary>Takes ρ and the end of its ray on the far side, since a tiny ρ is lost in coordinates.</summary>
    private Dual[] Functions(int order, double radius, Vec far)
    {
        var ray = far - Apex;
        var plain = Basis.At(order, Apex + radius * ray);
        var onFarSide = Basis.At(order, far);
        var outwards = 1 - Dual.Barycentric(Corner, far);
        var power = Math.Pow(radius, Exponent);

        // ρ^λ times the value that a function has at the end of the ray.
        Dual Singular(int place)
        {
            var end = onFarSide[place];
            var radial = Exponent * end.Value - (end.ByR * ray.X + end.ByS * ray.Y);
            return (power / radius * (end + radial * outwards)) with { Value = power * end.Value };
        }

        var (next, last) = (FarSide, (Corner + 2) % 3);
        var values = new Dual[plain.Length];
        values[next] = Singular(next);
        values[last] = Singular(last);
        values[Corner] = 1 - values[next] - values[last];
        for (var degree = 2; degree <= order; degree++)
        {
            values[Basis.OnSide(FarSide, degree)] = Singular(Basis.OnSide(FarSide, degree));
            if (degree == 2)
            {
                values[Basis.OnSide(Corner, 2)] = plain[next] - values[next];
                values[Basis.OnSide(last, 2)] = plain[last] - values[last];
                continue;
            }

            // The other places take the polynomials of one degree less. Their parity is wrong, so one side is negated.
            int Lower(int side) => Basis.OnSide(side, degree - 1);
            values[Basis.OnSide(Corner, degree)] = plain[Lower(Corner)];
            values[Basis.OnSide(last, degree)] = -1 * plain[Lower(last)];
            Array.Copy(plain, Lower(3), values, Basis.OnSide(3, degree), degree - 3);
            values[Basis.Size(degree) - 1] = plain[Lower(FarSide)] - values[Lower(FarSide)];
        }

        return values;
    }
}
