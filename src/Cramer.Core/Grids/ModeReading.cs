using System.Runtime.InteropServices;
using Cramer.Spectrum;
using Cramer.Voxels;

namespace Cramer.Grids;

/// <summary>Reads what a request wants from a mode on the nodes, in the medium's units.</summary>
internal static class ModeReading
{
    /// <summary>The function has a value for each cell of the grid before it was unfolded, with x fastest.</summary>
    public static Mode Of(LogMode mode, Request request, Wants wants, GridShape box, Medium medium)
    {
        var length = mode.Unfolding.Cells.Unit;
        var (_, f, xi) = mode.Principal;
        var found = new Mode(request.P, f / (length * length), xi / length, mode.Error)
        {
            Hessian = wants.HasFlag(Wants.Hessian) ? mode.Hessian.Value : default,
            Diffusivity = 1,
            Weight = request.Ends is { } ends ? Weight(mode, ends, isSmooth: medium.Geometry.Voxel is null) : 0,
            Function = wants.HasFlag(Wants.Function) ? Function(mode, box) : [],
        };
        return found.Times(medium.Diffusivity);
    }

    /// <summary>Whether a cluster's f is the largest. A cluster and its reflection can tie.</summary>
    private static bool IsFastest(LogMode mode, int cluster) =>
        mode.Quotients[cluster].F >= (1 - mode.Error) * mode.Principal.F;

    private static double Weight(LogMode mode, Ends ends, bool isSmooth)
    {
        var unfolding = mode.Unfolding;
        Interpolation? Around(Vec point) =>
            isSmooth ? Interpolation.At(unfolding, point) : Interpolation.InVoxel(unfolding, point);
        if (Around(ends.At) is not { } at || Around(ends.Source) is not { } source) return double.NaN;
        var cluster = unfolding.ClusterOf(source.Nearest);
        if (unfolding.ClusterOf(at.Nearest) != cluster || !IsFastest(mode, cluster)) return 0;
        var product = Math.Exp(at.Of(mode.Right) + source.Of(mode.Left) - mode.Summits[cluster].Height);
        return unfolding.Shape.Cells * product / mode.Quotients[cluster].Mass;
    }

    /// <summary>φ, which is 0 outside the fastest cluster.</summary>
    private static ImmutableArray<double> Function(LogMode mode, GridShape box)
    {
        var unfolding = mode.Unfolding;
        var values = new double[box.Cells];
        Array.Fill(values, double.NegativeInfinity);
        for (var node = 0; node < mode.Right.Length; node++)
        {
            var (row, x) = Math.DivRem(unfolding.Cells.Cells[node], unfolding.Shape.Width);
            var (z, y) = Math.DivRem(row, unfolding.Shape.Height);
            if (x < box.Width && y < box.Height && z < box.Depth && IsFastest(mode, unfolding.ClusterOf(node)))
                values[x + box.Width * (y + box.Height * z)] = mode.Right[node];
        }

        var highest = Math.Max(values.Max(), double.MinValue);
        foreach (ref var value in values.AsSpan()) value = Math.Exp(value - highest);
        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }
}
