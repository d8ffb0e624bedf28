using Cramer.Meshing;
using Cramer.Operators;

namespace Cramer.Elements;

/// <summary>Integrates a form along those sides of a triangle that are walls.</summary>
internal sealed class WallIntegrator(Mesh mesh, int order)
{
    /// <summary>The points beyond the order. The length of a curved side is no polynomial.</summary>
    private const int Spare = 8;

    private static readonly ImmutableArray<Vec> Vertices = [new(0, 0), new(1, 0), new(0, 1)];

    private readonly ImmutableArray<(double X, double Weight)> rule = Bulge.Gauss(order + Spare);

    /// <summary>Writes the block by rows. It is zero for a triangle that has no wall.</summary>
    public void Integrate(Form form, int triangle, Tip? tip, Span<double> block)
    {
        block.Clear();
        for (var side = 0; side < 3; side++)
            if (mesh.IsWall(mesh.Triangles[triangle][side] / 2)) AddSide(form, triangle, tip, side, block);
    }

    private void AddSide(Form form, int triangle, Tip? tip, int side, Span<double> block)
    {
        var map = mesh.Map(triangle);
        var signs = Basis.Signs(order, mesh.Triangles[triangle]);
        var along = Vertices[(side + 1) % 3] - Vertices[side];
        var points = tip is null || side == tip.FarSide
            ? rule
            : tip.RadialRule(order).Select(point => (side == tip.Corner ? point.X : 1 - point.X, point.Weight));
        foreach (var (fraction, weight) in points)
        {
            var at = Vertices[side] + fraction * along;
            var (fromOrigin, jacobian) = map.Evaluate(at);
            var site = new Site(triangle, map.Origin + fromOrigin) { Phase = mesh.Triangles[triangle].Phase };
            var density = form.Summands.Sum(summand => summand.Factor * (summand.Coefficient?.Invoke(site) ?? 1));
            var factor = weight * (jacobian * along).Length * density;
            var functions = tip?.Functions(order, at) ?? Basis.At(order, at);
            for (var i = 0; i < signs.Length; i++)
                for (var j = 0; j < signs.Length; j++)
                    block[i * signs.Length + j] +=
                        factor * signs[i] * signs[j] * (functions[i].Value * functions[j].Value);
        }
    }
}
