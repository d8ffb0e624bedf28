using Cramer.Geometry;

namespace Cramer.Spectrum;

/// <summary>The finite-element model of f at one resolution, in the medium's units and with its symmetry put to use.</summary>
internal sealed class NumericalSpectrum : ISpectrum
{
    /// <summary>The relative error that rounding may leave in f, if κ is 1.</summary>
    private const double Rounding = 2e-13;

    private readonly Discretisation? richer;
    private readonly double cellLength;

    public NumericalSpectrum(Medium medium, Discretisation cell, Settings settings)
    {
        (Medium, Cell, Settings, cellLength) = (medium, cell, settings, medium.Lattice.Reduced().B.Length);
        // An element's tail measures the order below its own. Where the user fixes a low order, that says too little.
        richer = settings.Order is null ? null : Discretisation.Of(cell.Mesh, cell.Order + 1, settings);
    }

    public Medium Medium { get; }

    public Discretisation Cell { get; }

    public Settings Settings { get; }

    /// <summary>The same mesh at a lower order.</summary>
    public NumericalSpectrum Lowered(int order) =>
        new(Medium, new Discretisation(Cell.Mesh, Cell.Matrices.Lowered(order), Settings), Settings);

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants)
    {
        var (asked, places, known) =
            (new List<Request>(), new (int Place, Mat Back, double Scale)[requests.Count], new Dictionary<Vec, int>());
        for (var k = 0; k < places.Length; k++)
        {
            var (request, back, scale) = Reduced(requests[k], wants);
            if (request.Ends is not null || !known.TryGetValue(request.P, out var place))
            {
                known[request.P] = place = asked.Count;
                asked.Add(request);
            }

            places[k] = (place, back, scale);
        }

        var found = new Sweep(Cell, asked, wants, Medium.Scale, Settings).Run();
        if (richer is not null)
        {
            var better = new Sweep(richer, asked.ConvertAll(request => request with { Ends = null }),
                wants & Wants.Indicators, Medium.Scale, Settings).Run();
            found = [.. found.Zip(better, (own, check) => own.Exists && check.Exists
                ? own with { Error = Judged(check.Error, own.F / check.F - 1), Indicators = check.Indicators }
                : Mode.None(own.P))];
        }

        var modes = new Mode[places.Length];
        for (var k = 0; k < modes.Length; k++)
            modes[k] = Restored(requests[k].P, found[places[k].Place], places[k].Back, places[k].Scale);
        return modes;
    }

    /// <summary>The mode at p = 0, from the cell problem. Its Hessian is 2κ, and its error is that of κ.</summary>
    public Mode AtRest()
    {
        var own = CellProblem.Solve(Cell, Medium, Settings);
        if (richer is not null)
        {
            var check = CellProblem.Solve(richer, Medium, Settings);
            own = (own.Kappa, Judged(check.Error, own.Kappa.Trace / check.Kappa.Trace - 1), check.Indicators);
        }

        var floor = Rounding / Math.Abs(Medium.Channel is null ? own.Kappa.Minor : own.Kappa.Major);
        return new Mode(default, 0, default, own.Error + floor)
        {
            Hessian = 2 * Medium.Diffusivity * Medium.Symmetry.Allowed(own.Kappa),
            Floor = floor,
            Indicators = own.Indicators,
        };
    }

    private static double Judged(double tail, double difference) => Math.Max(tail, 1.2 * Math.Abs(difference));

    /// <summary>
    /// The tilt that is really solved. Symmetry folds it into one wedge. A tiny one, where rounding would swamp f and
    /// f is quadratic to well within the tolerance, is stretched.
    /// </summary>
    private (Request Request, Mat Back, double Scale) Reduced(Request request, Wants wants)
    {
        // Only f has the medium's symmetry. Whoever wants φ gets the tilt that they asked for.
        var (p, back) = (request.P, Mat.Identity);
        if (request.Ends is null && !wants.HasFlag(Wants.Function))
        {
            (p, back) = Medium.Symmetry.Fold(p);
            if (Medium.Channel is { } along) p = Math.Abs(p.Dot(along)) > 1e-15 * p.Length ? p.Dot(along) * along : default;
        }

        var (size, least) = (double.Hypot(p.X, p.Y), 0.3 * Math.Sqrt(Settings.Tolerance) / cellLength);
        if (size >= least) return (new Request(p, request.Above / Medium.Diffusivity, request.Ends), back, 1);
        var direction = size > 0 ? p / size : Medium.Channel ?? new Vec(1, 0);
        return (new Request(least * direction, Ends: request.Ends), back, size / least);
    }

    private Mode Restored(Vec p, Mode mode, Mat back, double scale)
    {
        if (!mode.Exists) return Mode.None(p);
        var (diffusivity, xi) = (Medium.Diffusivity, back * mode.Xi);
        xi = Medium.Channel is { } along ? xi.Dot(along) * along : Medium.Symmetry.Allowed(xi, p);
        var floor = Rounding * mode.P.LengthSquared / mode.F + (scale < 1 ? Math.Pow(mode.P.Length * cellLength, 2) / 4 : 0);
        return mode with
        {
            P = p,
            F = diffusivity * scale * scale * mode.F,
            Xi = diffusivity * scale * xi + default(Vec),
            Hessian = diffusivity * back.Carry(mode.Hessian),
            Error = mode.Error + floor,
            Floor = floor,
        };
    }
}
