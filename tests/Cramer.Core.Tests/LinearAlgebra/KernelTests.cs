using System.Numerics;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Plane;
using Cramer.Spectrum;
using MathNet.Numerics.LinearAlgebra;

namespace Cramer.Tests.LinearAlgebra;

/// <summary>
/// The tuned kernel against plain dense algebra. .ci/run repeats these with the wide instruction sets turned off.
/// </summary>
public class KernelTests
{
    private static readonly Medium Ellipse = Media.Named("ellipse");
    private static readonly Discretisation Cell = Ellipse.Spectrum(Media.OneThread, order: 4).Cell;

    [Fact]
    public void One_lane_solves_as_dense_LU_does() => SolvesAsDenseLU<OneLane>();

    [Fact]
    public void Portable_lanes_solve_as_dense_LU_does() => SolvesAsDenseLU<PortableLanes>();

    [Fact]
    public void Eight_lanes_solve_as_dense_LU_does() => SolvesAsDenseLU<EightLanes>();

    [Fact]
    public void The_sweep_finds_the_rightmost_of_all_eigenvalues()
    {
        Vec[] tilts = [new(0.2, 0.1), new(-1, 1.3), new(2, 0)];
        var sweep = new TiltSweep(Ellipse.Engine(Media.OneThread), Cell, [.. tilts.Select(p => new Request(p))], 0);
        foreach (var mode in sweep.Run())
        {
            var all = Dense(Cell.Matrices.Capacity).Solve(-Plain(mode.P.X, mode.P.Y, 0).Real()).Evd().EigenValues;
            Expect.Close(all.Max(value => value.Real), mode.F, 1e-9);
        }
    }

    [Fact]
    public void Results_are_the_same_to_the_bit_at_every_width_and_on_any_number_of_threads()
    {
        var random = new Random(1);
        Vec RandomTilt() => new(2 * random.NextDouble(), 2 * random.NextDouble());
        Request[] requests = [.. Enumerable.Range(0, 45).Select(_ => new Request(RandomTilt()))];
        TiltSweep On(int threads) => new(Ellipse.Engine(new() { Threads = threads }), Cell, requests, Wants.Hessian);
        static object[] Numbers(Mode[] modes) =>
            [.. modes.Select(mode => (object)(mode.F, mode.Xi, mode.Hessian, mode.Error))];
        var plain = On(1).Run<OneLane>();
        Assert.All(plain, mode => Assert.True(mode.Exists));
        Mode[][] others =
            [On(3).Run<OneLane>(), On(2).Run<PortableLanes>(), On(1).Run<EightLanes>(), On(5).Run<EightLanes>()];
        Assert.All(others, other => Assert.Equal(Numbers(plain), Numbers(other)));
    }

    private static unsafe void SolvesAsDenseLU<T>()
        where T : unmanaged, IRealLanes<T>
    {
        using var arena = new Arena();
        Complex Px(int lane) => new(0.3 * lane, 0.1);
        Complex Py(int lane) => new(0.5, -0.05 * lane);
        Complex Shift(int lane) => new(0.2 + lane, 0.3);
        var factors = new Factors<ComplexLanes<T>>(Cell.Symbolic, Cell.Matrices.Blocks, arena);
        factors.Factorise(
            Cell.Pencil.Shifted(ComplexLanes<T>.From(Px), ComplexLanes<T>.From(Py), ComplexLanes<T>.From(Shift)));
        var x = arena.Take<ComplexLanes<T>>(Cell.Unknowns);
        var y = arena.Take<ComplexLanes<T>>(Cell.Unknowns);
        var b = MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(Cell.Unknowns, i => Math.Sin(i));
        for (var i = 0; i < Cell.Unknowns; i++) x[i] = y[i] = ComplexLanes<T>.All(b[i].Real);
        factors.Solve(x);
        factors.SolveTransposed(y);
        foreach (var lane in new[] { 0, Lanes.Count<T>() - 1 }.Distinct())
        {
            var matrix = Plain(Px(lane), Py(lane), Shift(lane));
            var (plainX, plainY) = (matrix.Solve(b), matrix.Transpose().Solve(b));
            for (var i = 0; i < Cell.Unknowns; i++)
                Assert.True((x[i].Lane(lane) - plainX[i]).Magnitude
                    + (y[i].Lane(lane) - plainY[i]).Magnitude < 1e-10 * plainX.InfinityNorm());
        }
    }

    /// <summary>σM − L(p), written out.</summary>
    private static Matrix<Complex> Plain(Complex p, Complex q, Complex shift)
    {
        static Matrix<Complex> Of(string name) =>
            Dense(Cell.Matrices[Cell.Pencil.Forms.Single(form => form.Name == name)]).ToComplex();
        return Of("stiffness") - p * Of("skew_x") - q * Of("skew_y") + (shift - p * p - q * q) * Of("mass");
    }

    private static Matrix<double> Dense(ImmutableArray<double> blocks)
    {
        var (dense, size) = (Matrix<double>.Build.Dense(Cell.Unknowns, Cell.Unknowns), Cell.Numbering.Size);
        for (var k = 0; k < blocks.Length; k++)
        {
            var unknowns = Cell.Numbering.Of(k / (size * size));
            dense[unknowns[k / size % size], unknowns[k % size]] += blocks[k];
        }

        return dense;
    }
}
