using Cramer.Elements;
using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// Rounding in the factors grows with the grains' mD, and its effect on θ grows with time. By the time that it shows,
/// a separate grain is long since level, and one that conducts less well does the same.
/// </summary>
internal static class Tempering
{
    /// <summary>Rounding may move ln θ by this much.</summary>
    private const double MostNoise = 1e-6;

    /// <summary>No mD is lowered below this, at which a separate grain is a perfect conductor to six digits.</summary>
    private const double LeastConductivity = 1e6;

    /// <summary>Lowering them may move ln θ by this much.</summary>
    private const double MostEffect = 3e-5;

    /// <summary>The cell with its highest mD lowered to suit a time, in units of D, or null if none need be.</summary>
    public static Discretisation? For(Discretisation cell, double time, Settings settings)
    {
        var conductivities = cell.Pencil.Conductivities;
        var cap = Math.Max(LeastConductivity, conductivities.Max() * MostNoise / (cell.Noise * time));
        if (!(cap < conductivities.Max())) return null;

        var shares = ImmutableArray.CreateRange(conductivities, own => Math.Min(1, cap / own));
        var (pencil, entries) = (cell.Pencil, cell.Matrices.Size * cell.Matrices.Size);
        ImmutableArray<double> Blocks(Form form) => pencil.Terms.Any(term => term.IsDiffusive && term.Form == form)
            ? [.. cell.Matrices[form].Select((entry, k) => entry * shares[cell.Mesh.Triangles[k / entries].Phase])]
            : cell.Matrices[form];
        var lowered = new Pencil(pencil.Terms, pencil.Capacity, pencil.Energy, pencil.Doubts)
        {
            Materials = [.. pencil.Materials.Zip(shares, (own, by) => own with { Diffusivity = by * own.Diffusivity })],
            Velocity = pencil.Velocity,
        };
        var matrices = new ElementMatrices(lowered, cell.Order, [.. pencil.Forms.Select(Blocks)]);
        return new Discretisation(cell.Mesh, matrices, settings with { Threads = 1 }, cell.Tips);
    }

    /// <summary>Whether the cloud keeps its height and its widths. It does not if the grains join up.</summary>
    public static bool IsHarmless(Mode saddle, Mode tempered, Subspace open, double time)
    {
        var widths = open.Principal(saddle.Hessian)
            .Sum(axis => Math.Abs(tempered.Hessian.Along(axis.Direction) / axis.Value - 1) / 2);
        var height = time * Math.Abs(tempered.F - saddle.F) / Math.Max(1, time * saddle.Scale);
        return widths + height < MostEffect;
    }
}
