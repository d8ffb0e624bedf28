using System.Runtime.CompilerServices;
using Cramer.Kernels;
using Cramer.LinearAlgebra;

namespace Cramer.Plane;

/// <summary>The Taylor coefficients, in the size of a tilt, of f and of one eigenvector.</summary>
/// <param name="F">Those of f(p) − f(0).</param>
/// <param name="Unknowns">Those of the eigenvector.</param>
/// <param name="Exponents">Each element's copy of an unknown is multiplied by exp(tilt × this).</param>
/// <param name="Change">The largest relative change that an iteration for them had left.</param>
internal sealed record TiltSeries(double[] F, double[][] Unknowns, double[] Exponents, double Change);

/// <summary>
/// The eigenproblem for exp(−p·x) φ in place of φ. Its matrices are those at p = 0, and the tilt enters only as a
/// factor exp(−p·R) across the seams of the mesh. All is in units of the diffusivity.
/// </summary>
internal sealed unsafe class SeamedProblem
{
    /// <summary>The shift lies this fraction of the decay above f, and this many times the factors' noise.</summary>
    private const double Headroom = 1e-8, AboveNoise = 1e3;

    /// <summary>Each pass gains several digits, and a gap may lower φ by hundreds.</summary>
    private const int MostPasses = 80;

    /// <summary>A relative change below this is no longer worth a pass.</summary>
    private const double Settled = 1e-11;

    private readonly Discretisation cell;
    private readonly Settings settings;
    private readonly Factors<OneLane> factors;
    private readonly double margin;

    /// <summary>The blocks of fM − L(0).</summary>
    private readonly double[] singular;

    /// <summary>φ and φ† at p = 0.</summary>
    private readonly (double[] Vector, double Change) right, left;

    public SeamedProblem(Discretisation cell, double f, Arena arena, Settings settings)
    {
        this.cell = cell;
        this.settings = settings;
        margin = Math.Max(Headroom * Math.Abs(f), AboveNoise * cell.Noise);
        factors = new Factors<OneLane>(cell.Symbolic, cell.Matrices.Blocks, arena);
        factors.Factorise(cell.Pencil.Shifted(default, default, OneLane.All(f + margin)));
        singular = new double[cell.Matrices.Capacity.Length];
        foreach (var (form, weight) in cell.Pencil.Shifted(default, default, OneLane.All(f)).Index())
        {
            var (blocks, factor) = (cell.Matrices.Blocks[form], weight.Lane(0));
            for (var k = 0; k < singular.Length; k++) singular[k] += factor * blocks[k];
        }

        right = Principal(isLeft: false);
        left = Principal(isLeft: true);
    }

    private int Size => cell.Numbering.Size;

    private ReadOnlySpan<double> Mass => cell.Matrices.Capacity.AsSpan();

    /// <summary>The mean of φ φ† on each element.</summary>
    public double[] Densities() => [.. Enumerable.Range(0, cell.Numbering.Elements).Select(element =>
        Math.Abs(Dot(On(left.Vector, element), Times(Mass, element, On(right.Vector, element))))
            / cell.Mesh.Map(element).Area)];

    /// <summary>The series to the second order, given p·R at a unit tilt for each function of each element.</summary>
    public TiltSeries Series(double[] jumps, bool isLeft)
    {
        var (own, partner) = isLeft ? (left, right) : (right, left);
        var exponents = isLeft ? jumps : Array.ConvertAll(jumps, jump => -jump);
        double[][] unknowns = [own.Vector, new double[cell.Unknowns], new double[cell.Unknowns]];
        var series = new TiltSeries(new double[3], unknowns, exponents, own.Change);
        var massOfOwn = MassOf(own.Vector);
        var massOfPartner = MassOf(partner.Vector);
        var norm = Dot(partner.Vector, massOfOwn);
        for (var power = 1; power <= 2; power++)
        {
            var load = Load(series, power, isLeft);
            series.F[power] = Dot(partner.Vector, load) / norm;
            load = Plus(load, -series.F[power], massOfOwn);
            double[] Next(double[] last)
            {
                var solved = Solved(Plus(load, margin, MassOf(last)), isLeft);
                return Plus(solved, -Dot(massOfPartner, solved) / norm, own.Vector);
            }

            // Weighed by the partner, a pore counts as much as a seam. Twin pores, which never settle, then show.
            double Weighed(double[] vector) => Vertices.Sum(i => Math.Abs(partner.Vector[i] * vector[i]));
            double Change(double[] last, double[] next) => Weighed(Plus(next, -1, last)) / Weighed(next);
            (unknowns[power], var change) = Iterated(unknowns[power], Next, Change);
            series = series with { Change = Math.Max(series.Change, change) };
        }

        return series;
    }

    /// <summary>One Taylor coefficient of the eigenvector as an element sees it.</summary>
    public double[] Local(TiltSeries series, int element, int power)
    {
        var local = On(series.Unknowns[power], element);
        for (var lower = 0; lower < power; lower++)
            AddAcross(local, On(series.Unknowns[lower], element), series, element, power - lower, sign: 1);
        return local;
    }

    /// <summary>An element's block of a matrix, or its transpose, times a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Times(ReadOnlySpan<double> blocks, int element, double[] vector, bool isTransposed = false)
    {
        var size = vector.Length;
        var product = new double[size];
        for (var i = 0; i < size; i++)
        {
            var row = blocks.Slice((element * size + i) * size, size);
            if (!isTransposed) product[i] = Dot(row, vector);
            else for (var j = 0; j < size; j++) product[j] += vector[i] * row[j];
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }

    private IEnumerable<int> Vertices => Enumerable.Range(0, cell.Mesh.Vertices.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Plus(double[] a, double scale, double[] b)
    {
        var sum = new double[a.Length];
        for (var i = 0; i < a.Length; i++) sum[i] = a[i] + scale * b[i];
        return sum;
    }

    /// <summary>Inverse iteration, until each vertex has settled beside its own value, however small.</summary>
    private (double[] Vector, double Change) Principal(bool isLeft)
    {
        var one = new double[cell.Unknowns];
        Array.Fill(one, 1, 0, cell.Mesh.Vertices.Length);
        double[] Next(double[] last)
        {
            var solved = Solved(MassOf(last), isLeft);
            return Plus(new double[solved.Length], 1 / Vertices.Max(i => Math.Abs(solved[i])), solved);
        }

        return Iterated(one, Next, (last, next) => Vertices.Max(i => Math.Abs(last[i] / next[i] - 1)));
    }

    private (double[] Vector, double Change) Iterated(
        double[] vector, Func<double[], double[]> step, Func<double[], double[], double> distance)
    {
        var change = double.PositiveInfinity;
        for (var pass = 0; pass < MostPasses && change > Settled; pass++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            var next = step(vector);
            (vector, change) = (next, distance(vector, next));
        }

        return (vector, change);
    }

    /// <summary>One Taylor coefficient of (L − fM) φ, while those of f and φ at that power are still zero.</summary>
    private double[] Load(TiltSeries series, int power, bool isLeft)
    {
        var load = new double[cell.Unknowns];
        for (var element = 0; element < cell.Numbering.Elements; element++)
        {
            var local = Enumerable.Range(0, power + 1).Select(k => Local(series, element, k)).ToArray();
            var sum = new double[Size];
            for (var k = 0; k <= power; k++)
            {
                var residual = Times(singular, element, local[k], isLeft);
                if (k > 0) residual = Plus(residual, series.F[1], Times(Mass, element, local[k - 1]));
                AddAcross(sum, residual, series, element, power - k, sign: -1);
            }

            for (var i = 0; i < Size; i++) load[cell.Numbering.Of(element)[i]] -= sum[i];
        }

        return load;
    }

    /// <summary>Adds a vector times one Taylor coefficient of exp(± tilt × exponent).</summary>
    private void AddAcross(double[] sum, double[] vector, TiltSeries series, int element, int power, int sign)
    {
        for (var i = 0; i < Size; i++)
        {
            var exponent = sign * series.Exponents[element * Size + i];
            sum[i] += vector[i] * power switch { 0 => 1, 1 => exponent, _ => exponent * exponent / 2 };
        }
    }

    private double[] On(double[] vector, int element)
    {
        var unknowns = cell.Numbering.Of(element);
        var local = new double[Size];
        for (var i = 0; i < Size; i++) local[i] = vector[unknowns[i]];
        return local;
    }

    private double[] MassOf(double[] vector)
    {
        var sum = new double[vector.Length];
        for (var element = 0; element < cell.Numbering.Elements; element++)
        {
            var product = Times(Mass, element, On(vector, element));
            for (var i = 0; i < Size; i++) sum[cell.Numbering.Of(element)[i]] += product[i];
        }

        return sum;
    }

    /// <summary>Overwrites a load with its solution.</summary>
    private double[] Solved(double[] load, bool isLeft)
    {
        fixed (double* first = load)
        {
            if (isLeft) factors.SolveTransposed((OneLane*)first);
            else factors.Solve((OneLane*)first);
        }

        return load;
    }
}
