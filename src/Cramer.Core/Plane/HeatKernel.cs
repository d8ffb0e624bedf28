using System.Numerics;
using System.Runtime.CompilerServices;
using Cramer.Elements;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Spectrum;
using MathNet.Numerics.LinearAlgebra;

namespace Cramer.Plane;

/// <summary>
/// The heat kernel of the periodic problem at a complex tilt P = p + ik, one k in each lane. With S = (σM − L)⁻¹M it
/// is exp(t(σ − S⁻¹)) applied to the source, and Arnoldi's method on S finds that from one factorisation.
/// </summary>
/// <param name="cell">The discretisation.</param>
/// <param name="arena">Its memory.</param>
/// <param name="agreement">A value has settled when two checks agree to this fraction.</param>
internal sealed unsafe class HeatKernel<T>(Discretisation cell, Arena arena, double agreement)
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>How far right of the spectrum the pole σ lies, in units of 1/t.</summary>
    private const double Standoff = 6;

    private const int MostSteps = 64;

    /// <summary>A check costs a dense eigenproblem, so the first waits for this step and the rest thin out.</summary>
    private const int FirstCheck = 4;

    private readonly Factors<ComplexLanes<T>> factors = new(cell.Symbolic, cell.Matrices.Blocks, arena);
    private readonly Products<ComplexLanes<T>> products = new(cell.Numbering, arena);

    /// <summary>The addresses of each of Arnoldi's vectors, and of the conjugate of M times it.</summary>
    private readonly List<(nint Vector, nint Dual)> basis = [];

    /// <summary>
    /// The kernel between two points times exp(−t(f + ik·ξ)), accurate beside a scale or beside itself. It is NaN
    /// where the iteration does not settle.
    /// </summary>
    public Complex[] Between(ProbePair ends, Mode saddle, Vec[] waves, double time, double scale)
    {
        Factorise(saddle, waves, time);
        var first = Vector(0);
        products.Clear(first);
        foreach (var (unknown, weight) in ends.Source.Terms) first[unknown] += ComplexLanes<T>.All(weight);

        var columns = new List<ComplexLanes<T>[]>();
        var readings = new List<ComplexLanes<T>>();
        var values = Array.ConvertAll(waves, _ => Complex.NaN);
        var hasSettled = new bool[waves.Length];
        var nextCheck = FirstCheck;
        for (var step = 0; step <= MostSteps && hasSettled.Contains(false); step++)
        {
            columns.Add(Extend(step));
            readings.Add(Read(ends.At, Vector(step)));
            if (step < nextCheck) continue;
            nextCheck = CheckAfter(nextCheck);
            for (var lane = 0; lane < waves.Length; lane++)
            {
                if (hasSettled[lane]) continue;
                var value = Projected(columns, readings, lane, time);
                hasSettled[lane] = (value - values[lane]).Magnitude <= agreement * Math.Max(scale, value.Magnitude);
                values[lane] = value;
            }
        }

        return [.. values.Select((value, lane) => hasSettled[lane] ? value : Complex.NaN)];
    }

    private static int CheckAfter(int step) => step + 2 + step / 5;

    private static ComplexLanes<T> Read(Probe probe, ComplexLanes<T>* vector)
    {
        ComplexLanes<T> sum = default;
        foreach (var (unknown, weight) in probe.Terms) sum = ComplexLanes<T>.MultiplyAdd(weight, vector[unknown], sum);
        return sum;
    }

    /// <summary>The same function of the small Hessenberg matrix, through its eigenvalues w.</summary>
    private static Complex Projected(
        List<ComplexLanes<T>[]> columns, List<ComplexLanes<T>> readings, int lane, double time)
    {
        var size = columns.Count - 1;
        Complex Entry(int i, int j) => i <= j + 1 ? columns[j + 1][i].Lane(lane) / time : 0;
        var hessenberg = CreateMatrix.Dense<Complex>(size, size, Entry);
        if (hessenberg.Exists(entry => !Complex.IsFinite(entry))) return Complex.NaN;

        var modes = hessenberg.Evd(Symmetricity.Asymmetric);
        var source = CreateVector.Dense<Complex>(size, i => i == 0 ? columns[0][0].Lane(lane) : 0);
        Complex Aged(int j, Complex share) =>
            share * Complex.Exp(Standoff - 1 / modes.EigenValues[j]) / (time * modes.EigenValues[j]);
        var end = modes.EigenVectors * modes.EigenVectors.Solve(source).MapIndexed(Aged);
        return Enumerable.Range(0, size).Aggregate(Complex.Zero, (sum, i) => sum + readings[i].Lane(lane) * end[i]);
    }

    private static ComplexLanes<T> Root(ComplexLanes<T> square) =>
        ComplexLanes<T>.From(lane => Math.Sqrt(square.Lane(lane).Real));

    private void Factorise(Mode saddle, Vec[] waves, double time)
    {
        Vec Wave(int lane) => waves[Math.Min(lane, waves.Length - 1)];
        var p = ComplexLanes<T>.From(lane => new Complex(saddle.P.X, Wave(lane).X));
        var q = ComplexLanes<T>.From(lane => new Complex(saddle.P.Y, Wave(lane).Y));
        var pole = ComplexLanes<T>.From(lane => new Complex(saddle.F + Standoff / time, Wave(lane).Dot(saddle.Xi)));
        factors.Factorise(cell.Pencil.Shifted(p, q, pole));
    }

    /// <summary>
    /// Solves for the vector of this step, makes it orthonormal under M to those before, and leaves M times it as the
    /// next right-hand side. Gives the column of the Hessenberg matrix.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ComplexLanes<T>[] Extend(int step)
    {
        var vector = Vector(step);
        var next = Vector(step + 1);
        var dual = (ComplexLanes<T>*)basis[step].Dual;
        var column = new ComplexLanes<T>[step + 1];
        factors.Solve(vector);
        for (var i = 0; i < step; i++)
        {
            column[i] = products.Dot((ComplexLanes<T>*)basis[i].Dual, vector);
            products.Combine(vector, column[i].Negated(), Vector(i), vector);
        }

        products.Apply(cell.Matrices.Capacity, vector, vector, next, dual);
        for (var i = 0; i < cell.Unknowns; i++) dual[i] = dual[i].Conjugate;
        column[step] = Root(products.Dot(dual, vector));
        var scale = ComplexLanes<T>.All(1) / column[step];
        for (var i = 0; i < cell.Unknowns; i++)
        {
            vector[i] *= scale;
            next[i] *= scale;
            dual[i] *= scale;
        }

        return column;
    }

    private ComplexLanes<T>* Vector(int step)
    {
        if (step == basis.Count) basis.Add(((nint)products.NewVector(), (nint)products.NewVector()));
        return (ComplexLanes<T>*)basis[step].Vector;
    }
}
