using Cramer.Operators;

namespace Cramer.Spectrum;

/// <summary>
/// Spares an engine the solves that an operator's traits make needless. Symmetry folds each tilt into one wedge, where
/// many coincide. A tiny tilt, at which rounding would swamp f, is stretched as far as f stays quadratic.
/// </summary>
internal sealed class Shortcuts(Traits traits, double tolerance)
{
    /// <summary>A part of a tilt below this fraction of the whole is rounding.</summary>
    private const double Rounding = 1e-15;

    /// <summary>
    /// The smallest |p| times the mixing length, over the root of the tolerance. The quartic term of f is then a
    /// fortieth of the tolerance.
    /// </summary>
    private const double LeastTilt = 0.3;

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants, Func<List<Request>, Mode[]> solve)
    {
        var asked = new List<Request>();
        var placeOf = new Dictionary<Vec, int>();
        var routes = new Route[requests.Count];
        for (var k = 0; k < routes.Length; k++)
        {
            var (folded, back) = Folded(requests[k], wants);
            var (request, scale) = Stretched(folded);
            if (request.Ends is not null || !placeOf.TryGetValue(request.P, out var place))
            {
                placeOf[request.P] = place = asked.Count;
                asked.Add(request);
            }

            routes[k] = new Route(place, back, scale);
        }

        var found = solve(asked);
        var modes = new Mode[routes.Length];
        for (var k = 0; k < modes.Length; k++) modes[k] = Restored(requests[k].P, found[routes[k].Place], routes[k]);
        return modes;
    }

    private (Request Request, Isometry Back) Folded(Request request, Wants wants)
    {
        // Only f has the symmetry. Whoever wants φ gets the tilt that they asked for.
        if (request.Ends is not null || wants.HasFlag(Wants.Function)) return (request, Isometry.Identity);
        var (folded, back) = traits.Symmetry.Fold(request.P);
        var felt = traits.Open.Project(folded);
        var isRounding = !traits.IsOpenEverywhere && felt.Length <= Rounding * folded.Length;
        return (request with { P = isRounding ? default : felt }, back);
    }

    private (Request Request, double Scale) Stretched(Request request)
    {
        // The square of a tiny tilt would underflow.
        var size = double.Hypot(double.Hypot(request.P.X, request.P.Y), request.P.Z);
        var least = LeastTilt * Math.Sqrt(tolerance) / traits.MixingLength;
        if (size >= least || !traits.IsQuadraticAtRest) return (request, 1);
        var direction = size > 0 ? request.P / size : traits.Open.Axes[0];
        return (new Request(least * direction, Ends: request.Ends), size / least);
    }

    private Mode Restored(Vec p, Mode mode, Route route)
    {
        if (!mode.Exists) return mode with { P = p };
        var (_, back, scale) = route;
        var xi = traits.Symmetry.Allowed(traits.Open.Project(back * mode.Xi), p);
        var quartic = scale < 1 ? Math.Pow(mode.P.Length * traits.MixingLength, 2) / 4 : 0;
        return mode with
        {
            P = p,
            F = scale * scale * mode.F,
            Scale = scale * scale * mode.Scale,
            Xi = (scale * xi).WithoutNegativeZeros,
            Hessian = back.Carry(mode.Hessian),
            Error = mode.Error + quartic,
            Floor = mode.Floor + quartic,
        };
    }

    /// <summary>Which solve answers a request, the map that carries it back, and the ratio of their tilts.</summary>
    private readonly record struct Route(int Place, Isometry Back, double Scale);
}
