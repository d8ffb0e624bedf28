using System.Numerics;
using System.Runtime.CompilerServices;
using Cramer.LinearAlgebra;
using Cramer.Spectrum;
using MathNet.Numerics.LinearAlgebra;

namespace Cramer.Transport;

/// <summary>
/// The heat kernel of the periodic problem at a complex tilt P = p + ik, one k in each lane, for diffusivity 1. With
/// S = (σM − L)⁻¹M it is exp(t(σ − S⁻¹)) applied to the source, and Arnoldi's method on S finds that from one factorisation.
/// </summary>
internal sealed unsafe class HeatKernel<T>(Discretisation cell, Arena arena)
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>How far right of the spectrum the pole σ lies, in units of 1/t.</summary>
    private const double Standoff = 6;

    private const int MostSteps = 64;

    private readonly Factors<ComplexLanes<T>> factors = new(cell.Symbolic, cell.Matrices, arena);
    private readonly Products<ComplexLanes<T>> products = new(cell.Numbering, arena);
    private readonly List<(nint Vector, nint Dual)> basis = [];

    /// <summary>
    /// The kernel between two points times exp(−t(f + ik·ξ)), to within 1e-6 of a scale or of itself. NaN where the
    /// iteration does not settle.
    /// </summary>
    public Complex[] Between(Ends ends, Mode saddle, Vec[] waves, double time, double scale)
    {
        Vec Wave(int lane) => waves[Math.Min(lane, waves.Length - 1)];
        var px = ComplexLanes<T>.From(lane => new Complex(saddle.P.X, Wave(lane).X));
        var py = ComplexLanes<T>.From(lane => new Complex(saddle.P.Y, Wave(lane).Y));
        var pole = ComplexLanes<T>.From(lane => new Complex(saddle.F + Standoff / time, Wave(lane).Dot(saddle.Xi)));
        factors.Factorise(px, py, pole - px * px - py * py);

        var next = Vector(0);
        products.Clear(next);
        foreach (var (unknown, weight) in ends.Source.Terms) next[unknown] += ComplexLanes<T>.All(weight);
        var (columns, readings) = (new List<ComplexLanes<T>[]>(), new List<ComplexLanes<T>>());
        var (values, settled) = (Array.ConvertAll(waves, _ => Complex.NaN), new bool[waves.Length]);
        for (var (step, check) = (0, 4); step <= MostSteps && settled.Contains(false); step++)
        {
            columns.Add(Extend(step));
            var vector = Vector(step);
            readings.Add(ends.At.Terms.Aggregate(
                default(ComplexLanes<T>), (sum, term) => ComplexLanes<T>.MultiplyAdd(term.Weight, vector[term.Unknown], sum)));
            if (step < check) continue;
            check += 2 + check / 5;
            for (var lane = 0; lane < waves.Length; lane++)
            {
                if (settled[lane]) continue;
                var value = Projected(columns, readings, lane, time);
                (values[lane], settled[lane]) =
                    (value, (value - values[lane]).Magnitude <= 1e-6 * Math.Max(scale, value.Magnitude));
            }
        }

        return [.. values.Select((value, lane) => settled[lane] ? value : Complex.NaN)];
    }

    /// <summary>The same function of the small Hessenberg matrix, through its eigenvalues w.</summary>
    private static Complex Projected(List<ComplexLanes<T>[]> columns, List<ComplexLanes<T>> readings, int lane, double time)
    {
        var size = columns.Count - 1;
        var hessenberg = Matrix<Complex>.Build.Dense(size, size, (i, j) => i <= j + 1 ? columns[j + 1][i].Lane(lane) / time : 0);
        if (hessenberg.Exists(entry => !Complex.IsFinite(entry))) return Complex.NaN;
        var modes = hessenberg.Evd(Symmetricity.Asymmetric);
        var start = modes.EigenVectors.Solve(
            MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(size, i => i == 0 ? columns[0][0].Lane(lane) : 0));
        var end = modes.EigenVectors * start.MapIndexed(
            (j, share) => share * Complex.Exp(Standoff - 1 / modes.EigenValues[j]) / (time * modes.EigenValues[j]));
        return Enumerable.Range(0, size).Aggregate(Complex.Zero, (sum, i) => sum + readings[i].Lane(lane) * end[i]);
    }

    /// <summary>
    /// Solves for the vector of this step, makes it orthonormal under M to those before, and leaves M times it as the
    /// next right-hand side. Gives the column of the Hessenberg matrix.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ComplexLanes<T>[] Extend(int step)
    {
        ComplexLanes<T>* vector = Vector(step), next = Vector(step + 1), dual = (ComplexLanes<T>*)basis[step].Dual;
        var column = new ComplexLanes<T>[step + 1];
        factors.Solve(vector);
        for (var i = 0; i < step; i++)
        {
            column[i] = products.Dot((ComplexLanes<T>*)basis[i].Dual, vector);
            products.Combine(vector, default(ComplexLanes<T>) - column[i], Vector(i), vector);
        }

        products.Apply(cell.Matrices.Mass, vector, vector, next, dual);
        for (var i = 0; i < cell.Unknowns; i++) dual[i] = dual[i].Conjugate;
        var scale = ComplexLanes<T>.All(1) / (column[step] = Root(products.Dot(dual, vector)));
        for (var i = 0; i < cell.Unknowns; i++)
        {
            vector[i] *= scale;
            next[i] *= scale;
            dual[i] *= scale;
        }

        return column;
    }

    private static ComplexLanes<T> Root(ComplexLanes<T> square) =>
        ComplexLanes<T>.From(lane => Math.Sqrt(square.Lane(lane).Real));

    private ComplexLanes<T>* Vector(int step)
    {
        if (step == basis.Count) basis.Add(((nint)products.NewVector(), (nint)products.NewVector()));
        return (ComplexLanes<T>*)basis[step].Vector;
    }
}
