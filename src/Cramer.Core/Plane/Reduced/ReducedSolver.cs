using System.Runtime.CompilerServices;
using Cramer.LinearAlgebra;
using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// Finds a mode within the span of the samples that lie nearest to its tilt, and checks it against the same without
/// the very nearest. The difference is the mode's <see cref="Mode.Jitter"/>. One thread may use it at a time.
/// </summary>
/// <param name="traits">What is known of f.</param>
/// <param name="pencil">The eigenproblem.</param>
/// <param name="area">The area of the cell.</param>
internal sealed class ReducedSolver(Traits traits, Pencil pencil, double area)
{
    /// <summary>Samples beyond so many add less than they cost.</summary>
    private const int Neighbours = 24;

    /// <summary>The elements' error at a tilt is taken as the largest at so many samples round it.</summary>
    private const int Witnesses = 3;

    /// <summary>The functions are far from independent. This share on the diagonal keeps the pivots from nil.</summary>
    private const double Stiffening = 1e-13;

    /// <summary>A shift lies this fraction above f, so that two steps leave no error that shows.</summary>
    private const double Margin = 1e-6;

    /// <summary>Two samples are alike if they are nearer each other than this share of the way to a tilt.</summary>
    private const double Twins = 0.7;

    /// <summary>A shift within so many margins of f is close enough.</summary>
    private const double CloseMargins = 3;

    /// <summary>An error in a slope that only steers counts for this much, since the height feels its square.</summary>
    private const double RoughSlopeWeight = 0.01;

    private const int MostShifts = 5;

    private readonly Dense[] parts = [.. Enumerable.Range(0, Projection.Capacity + 1).Select(_ => NewMatrix())];
    private readonly Dense factors = NewMatrix();

    private Dense Capacity => parts[Projection.Capacity];

    /// <summary>With no flow φ† at p is φ at −p, so that a sample serves both.</summary>
    public double Distance(Vec p, Vec sample) => (p - (IsOpposite(p, sample) ? -sample : sample)).Length;

    /// <summary>The mode, or null if the samples do not hold it.</summary>
    /// <param name="projection">The samples and their matrices.</param>
    /// <param name="request">The tilt.</param>
    /// <param name="valuesAt">The value of each function at a point, if that is known.</param>
    public Mode? Solve(Projection projection, Request request, Func<Vec, ImmutableArray<double>?> valuesAt)
    {
        var p = request.P;
        if (projection.Samples.Length < Witnesses) return null;
        Anchor[] near =
        [
            .. projection.Samples.Select((sample, place) => AnchorOf(p, sample, place))
                .OrderBy(anchor => (anchor.Mode.P - p).LengthSquared).Take(Neighbours),
        ];

        // The check leaves out the nearest, and any so near to that as to stand in for it. They come last, so that
        // the problem without them is a leading block of the whole.
        var nearest = near[0].Mode;
        var reach = (nearest.P - p).Length;
        var isLeftOut = near.ToLookup(anchor => (anchor.Mode.P - nearest.P).Length <= Twins * reach);
        if (isLeftOut[false].FirstOrDefault() is not { } next) return null;
        int[] functions = [0, .. isLeftOut[true].Concat(isLeftOut[false]).Reverse().SelectMany(one => one.Functions)];
        Gather(projection, functions);
        var ends = request.Ends is { } asked ? (valuesAt(asked.At), valuesAt(asked.Source)) : default;
        if (request.Ends is not null && ends is not (not null, not null)) return null;
        double Weight(Pair pair) => ends is ({ } at, { } source)
            ? area * Read(at, functions, pair.Right) * Read(source, functions, pair.Left)
            : 1;

        if (Converged(p, nearest, functions.Length) is not { } whole) return null;
        var lesser = Stepped(Stepped(Pair.OfLast(Projection.SizeFor(isLeftOut[false].Count()))));
        var mode = ModeOf(p, whole, nearest) with { Weight = Weight(whole) };
        var check = ModeOf(p, lesser, nearest) with { Weight = Weight(lesser) };
        var nearness = Math.Min(1, 2 * reach / (next.Mode.P - p).Length);
        return Judged(mode, check, near, nearness, request.IsSlopeRough ? RoughSlopeWeight : 1);
    }

    private static Dense NewMatrix() => new(Projection.SizeFor(Neighbours));

    private static double Read(ImmutableArray<double> values, int[] functions, double[] weights) =>
        weights.Select((weight, k) => weight * values[functions[k]]).Sum();

    private static double Tangent(Mode from, Vec p) => from.F + from.Xi.Dot(p - from.P);

    /// <summary>
    /// Beside a sample the error of ∇f falls as the cube of the distance, though the check does not. The nearness is
    /// that distance over half of the next sample's, and at most 1.
    /// </summary>
    private static Mode? Judged(Mode mode, Mode check, Anchor[] near, double nearness, double slopeWeight)
    {
        var p = mode.P;
        var inF = Math.Abs(check.F - mode.F) / mode.Scale;
        var inXi = (check.Xi - mode.Xi).Length / Math.Max(mode.Xi.Length, mode.Scale / p.Length);
        var inWeight = Math.Abs(Math.Log(check.Weight / mode.Weight));
        var bend = check.Hessian.Minus(mode.Hessian);
        var inHessian = Math.Max(bend.Major, -bend.Minor) / Math.Abs(mode.Hessian.Major);

        // f is convex, so a value below a sample's tangent is not the principal one.
        var shortfall = near.Max(anchor => Tangent(anchor.Mode, p) - mode.F) / mode.Scale;
        var error = near[..Witnesses].Max(anchor => anchor.Mode.Error);
        var doubt = Math.Pow(nearness, 3) * Math.Max(inF, slopeWeight * inXi);

        // One difference of weights may vanish by chance. The error of φ is also about the root of that of f.
        var inPrefactor = nearness * nearness * (inWeight + inHessian) + Math.Sqrt(doubt) / 2;
        return shortfall > error + Margin
            ? null
            : mode with { Error = error, Jitter = doubt, PrefactorError = inPrefactor };
    }

    private bool IsOpposite(Vec p, Vec sample) => pencil.Velocity is null && p.Dot(sample) < 0;

    private Anchor AnchorOf(Vec p, Mode sample, int place) => IsOpposite(p, sample.P)
        ? new(sample with { P = -sample.P, Xi = -sample.Xi }, place, Projection.Adjoint)
        : new(sample, place, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(Projection projection, int[] functions)
    {
        var size = projection.Size;
        for (var part = 0; part < parts.Length; part++)
            for (var row = 0; row < functions.Length; row++)
            {
                var from = projection.Parts[part].AsSpan(functions[row] * size, size);
                var to = parts[part].Row(row, functions.Length);
                for (var column = 0; column < to.Length; column++) to[column] = from[functions[column]];
            }
    }

    /// <summary>Inverse iteration, whose shift follows f from the nearest sample's Taylor series.</summary>
    private Pair? Converged(Vec p, Mode nearest, int size)
    {
        var pair = Pair.OfLast(size);
        var f = Tangent(nearest, p) + nearest.Hessian.Along(p - nearest.P) / 2;
        for (var round = 0; round < MostShifts; round++)
        {
            var margin = Margin * (f == 0 ? 1 / area : Math.Abs(f));
            var shift = f + margin;
            Factorise(p, shift, size);
            pair = Stepped(Stepped(pair));
            f = shift - pair.BelowShift;
            if (Math.Abs(pair.BelowShift) < CloseMargins * margin) return pair;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factorise(Vec p, double shift, int size)
    {
        double Diagonal(int part, int row) => parts[part].Row(row, size)[row];
        var perPore = 1 / (traits.PoreLength * traits.PoreLength);
        ReadOnlySpan<double> weights = [-1, -p.X, -p.Y, -p.LengthSquared, shift];
        for (var row = 0; row < size; row++)
        {
            var sum = factors.Row(row, size);
            sum.Clear();
            for (var part = 0; part < parts.Length; part++) Dense.Add(sum, weights[part], parts[part].Row(row, size));
            var energy = Math.Abs(Diagonal((int)Dependence.Constant, row));
            if (row > 0) sum[row] += Stiffening * (energy + perPore * Diagonal(Projection.Capacity, row));
        }

        factors.Factorise(size);
    }

    /// <summary>One step for φ and φ†. It scales them so that φ†ᵀMφ = 1.</summary>
    private Pair Stepped(Pair pair)
    {
        var load = Capacity.Times(pair.Right);
        var right = factors.Solve([.. load]);
        var left = factors.SolveTransposed(Capacity.TransposeTimes(pair.Left));
        var norm = Dense.Dot(left, Capacity.Times(right));
        var below = Dense.Dot(left, load) / norm;
        static double[] Scaled(double[] vector, double factor) => Array.ConvertAll(vector, entry => factor * entry);
        return new Pair(Scaled(right, below), Scaled(left, 1 / (below * norm)), below);
    }

    /// <summary>f and its derivatives, by the same formulas as <see cref="Derivatives{T}"/>.</summary>
    private Mode ModeOf(Vec p, Pair pair, Mode nearest)
    {
        var onRight = Array.ConvertAll(parts, part => part.Times(pair.Right));
        var onLeft = Array.ConvertAll(parts, part => part.TransposeTimes(pair.Left));
        var ratios = Array.ConvertAll(onRight, image => Dense.Dot(pair.Left, image));
        const int Square = (int)Dependence.Square;
        var linear = new Vec(ratios[(int)Dependence.P], ratios[(int)Dependence.Q]);
        var f = ratios[(int)Dependence.Constant] + p.Dot(linear) + p.LengthSquared * ratios[Square];
        var xi = linear + 2 * ratios[Square] * p;

        double[] Load(double[][] images, int axis)
        {
            double[] load = [.. images[(int)Dependence.P + axis]];
            Dense.Add(load, 2 * p[axis], images[Square]);
            Dense.Add(load, -xi[axis], images[Projection.Capacity]);
            return load;
        }

        double[][] slopes = [factors.Solve(Load(onRight, 0)), factors.Solve(Load(onRight, 1))];
        double Mixed(int i, int j) => Dense.Dot(Load(onLeft, i), slopes[j]);
        double Pure(int axis) => 2 * (ratios[Square] + Mixed(axis, axis));
        return nearest with
        {
            P = p,
            F = f,
            Xi = xi,
            Hessian = new Tensor(Pure(0), Mixed(0, 1) + Mixed(1, 0), Pure(1)),
            Scale = traits.ErrorScale(f, p.Dot(xi) - f),
            Diffusivity = ratios[Square],
            Steps = 0,
        };
    }

    /// <summary>A sample as it serves a tilt, with the place among its functions of the one that is then φ.</summary>
    private sealed record Anchor(Mode Mode, int Place, int Right)
    {
        public IEnumerable<int> Functions => Enumerable.Range(Right, Projection.FunctionsPerSample)
            .Select(k => Projection.SizeFor(Place) + k % Projection.FunctionsPerSample);
    }

    /// <summary>φ and φ† as sums of the functions, and how far their f lies below the shift.</summary>
    private sealed record Pair(double[] Right, double[] Left, double BelowShift = 0)
    {
        /// <summary>Those of the last sample among so many functions.</summary>
        public static Pair OfLast(int size)
        {
            var pair = new Pair(new double[size], new double[size]);
            pair.Right[^Projection.FunctionsPerSample] = 1;
            pair.Left[^(Projection.FunctionsPerSample - Projection.Adjoint)] = 1;
            return pair;
        }
    }
}
