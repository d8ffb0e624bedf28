using System.Numerics;
using System.Runtime.CompilerServices;
using Cramer.Elements;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Spectrum;
using MathNet.Numerics.LinearAlgebra;

namespace Cramer.Plane;

/// <summary>
/// Arnoldi's method on S = (σM − L)⁻¹M at a complex tilt P = p + ik, one k in each lane. Time carries a function
/// forward by exp(t(σ − S⁻¹)), and the same function of a small matrix gives that from one factorisation.
/// </summary>
internal sealed unsafe class Krylov<T>(Discretisation cell, Arena arena)
    where T : unmanaged, IRealLanes<T>
{
    private readonly Factors<ComplexLanes<T>> factors = new(cell.Symbolic, cell.Matrices.Blocks, arena);
    private readonly Products<ComplexLanes<T>> products = new(cell.Numbering, arena);

    /// <summary>The addresses of each of Arnoldi's vectors, and of the conjugate of M times it.</summary>
    private readonly List<(nint Vector, nint Dual)> basis = [];

    /// <summary>The length of the first vector, and then the columns of the Hessenberg matrix.</summary>
    private readonly List<ComplexLanes<T>[]> columns = [];

    /// <summary>How far right of f each lane's σ lies.</summary>
    private double[] margins = [];

    /// <summary>M times the function that is carried forward.</summary>
    private ComplexLanes<T>* load;

    /// <summary>Makes the function a unit mass at a point.</summary>
    public void Release(Probe source)
    {
        if (load is null) load = products.NewVector();
        products.Clear(load);
        foreach (var (unknown, weight) in source.Terms) load[unknown] += ComplexLanes<T>.All(weight);
    }

    /// <summary>Starts an empty basis for the function, with each lane's σ some margin right of f + ik·ξ.</summary>
    public void Start(Mode saddle, Vec[] waves, double[] margin)
    {
        margins = margin;
        ComplexLanes<T> Each(Func<int, Complex> value) =>
            ComplexLanes<T>.From(lane => value(Math.Min(lane, waves.Length - 1)));
        var p = Each(lane => new Complex(saddle.P.X, waves[lane].X));
        var q = Each(lane => new Complex(saddle.P.Y, waves[lane].Y));
        var pole = Each(lane => new Complex(saddle.F + margin[lane], waves[lane].Dot(saddle.Xi)));
        factors.Factorise(cell.Pencil.Shifted(p, q, pole));
        columns.Clear();
        products.Copy(load, Vector(0));
    }

    /// <summary>
    /// Solves for the next vector, makes it orthonormal under M to those before, and leaves M times it as the next
    /// right-hand side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extend()
    {
        var step = columns.Count;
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

        columns.Add(column);
    }

    /// <summary>
    /// From a time t to the function then, times exp(−t(f + ik·ξ)), as a share of each of the first so many vectors.
    /// </summary>
    public Func<double, Complex[]> Evolution(int lane, int size)
    {
        var margin = margins[lane];
        Complex Entry(int i, int j) => i <= j + 1 ? margin * columns[j + 1][i].Lane(lane) : 0;
        var hessenberg = CreateMatrix.Dense<Complex>(size, size, Entry);
        if (hessenberg.Exists(entry => !Complex.IsFinite(entry))) return _ => [.. Enumerable.Repeat(Complex.NaN, size)];

        var modes = hessenberg.Evd(Symmetricity.Asymmetric);
        var first = CreateVector.Dense<Complex>(size, i => i == 0 ? margin * columns[0][0].Lane(lane) : 0);
        var shares = modes.EigenVectors.Solve(first);

        // The whole spectrum lies left of σ, so a mode that does not is noise.
        Complex Aged(Complex w, double time) => w.Real > 0 ? Complex.Exp(time * margin * (1 - 1 / w)) / w : 0;
        return time =>
            (modes.EigenVectors * shares.MapIndexed((j, share) => share * Aged(modes.EigenValues[j], time))).ToArray();
    }

    /// <summary>The value at a point of a combination of the vectors in one lane.</summary>
    public Complex Read(Probe probe, int lane, Complex[] shares)
    {
        var sum = Complex.Zero;
        for (var i = 0; i < shares.Length; i++)
            foreach (var (unknown, weight) in probe.Terms) sum += weight * shares[i] * Vector(i)[unknown].Lane(lane);
        return sum;
    }

    /// <summary>Makes the function a combination of the vectors, in each lane that has one.</summary>
    public void Adopt(Complex[]?[] shares)
    {
        Complex[]? Of(int lane) => shares[Math.Min(lane, shares.Length - 1)];
        var kept = ComplexLanes<T>.From(lane => Of(lane) is null ? 1 : 0);
        for (var i = 0; i < cell.Unknowns; i++) load[i] = (kept * load[i]).Conjugate;
        for (var step = 0; step < columns.Count - 1; step++)
        {
            var share = ComplexLanes<T>.From(lane => Of(lane)?[step] ?? 0);
            products.Combine(load, share.Conjugate, (ComplexLanes<T>*)basis[step].Dual, load);
        }

        for (var i = 0; i < cell.Unknowns; i++) load[i] = load[i].Conjugate;
    }

    private static ComplexLanes<T> Root(ComplexLanes<T> square) =>
        ComplexLanes<T>.From(lane => Math.Sqrt(square.Lane(lane).Real));

    private ComplexLanes<T>* Vector(int step)
    {
        if (step == basis.Count) basis.Add(((nint)products.NewVector(), (nint)products.NewVector()));
        return (ComplexLanes<T>*)basis[step].Vector;
    }
}
