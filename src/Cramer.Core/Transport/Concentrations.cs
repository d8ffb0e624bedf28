using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Spectrum;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Transport;

/// <summary>
/// ln θ from the finite elements. It rests on values at points, of which the estimate for f says nothing, so it is
/// computed on ever finer resolutions until two in a row agree.
/// </summary>
internal static class Concentrations
{
    /// <summary>How closely two values of ln θ must agree, unless the tolerance times ln θ is more.</summary>
    private const double Agreement = 3e-4;

    private const int MostRungs = 5;

    public static Fin<double[]> LeadingOrder(NumericalSpectrum spectrum, Release release, Answer[] saddles) =>
        Settled(spectrum, release, (finer, pending, ends, _) =>
        {
            var requests = pending.Zip(ends, (k, pair) => new Request(saddles[k].P, 1.001 * saddles[k].Mode.F, pair)).ToList();
            return [.. finer.Modes(requests, Wants.Hessian).Zip(
                pending, (mode, k) => release.LeadingOrder(release.Points[k], mode, finer.Medium.Lattice.Area * mode.Weight))];
        });

    public static Fin<double[]> Exact(NumericalSpectrum spectrum, Release release, Answer[] saddles)
    {
        var (diffusivity, settings) = (spectrum.Medium.Diffusivity, spectrum.Settings);
        return NearSource(spectrum, release).Bind(start => Settled(start, release, (finer, pending, ends, rung) =>
        {
            var (values, done) = (new double[pending.Length], 0);
            settings.InParallel(pending.Length, job =>
            {
                var (k, mode) = (pending[job], saddles[pending[job]].Mode);
                var saddle = mode
                    with
                { F = mode.F / diffusivity, Xi = mode.Xi / diffusivity, Hessian = 1 / diffusivity * mode.Hessian };
                var sum = new BlochSum(finer.Cell, ends[job], saddle, release.Points[k] - release.Source,
                    diffusivity * release.Time, 5 + rung, settings);
                values[job] = finer.Cell.InLanes(sum, int.MaxValue);
                settings.Progress?.Invoke(new Progress("exact concentrations", Interlocked.Increment(ref done), pending.Length));
            });
            return values;
        }));
    }

    public static Fin<Ends[]> Locate(Discretisation cell, Vec source, IEnumerable<Vec> points)
    {
        Fin<Elements.Probe> Probe(Vec point) =>
            cell.Mesh.Locate(point) is { } place
                ? cell.ProbeAt(place)
                : Failure.BadInput($"The point {point} lies inside an obstacle.");
        return Probe(source)
            .Bind(origin => points.Select(Probe).All().Map(probes => probes.Select(probe => new Ends(probe, origin)).ToArray()));
    }

    private static Fin<double[]> Settled(
        NumericalSpectrum spectrum, Release release, Func<NumericalSpectrum, int[], Ends[], int, double[]> compute)
    {
        var (settings, values) = (spectrum.Settings, release.Points.Select(_ => double.NaN).ToArray());
        var pending = Enumerable.Range(0, values.Length).ToArray();
        for (var rung = 0; ; rung++)
        {
            var ends = Locate(spectrum.Cell, release.Source, pending.Select(k => release.Points[k]));
            if (ends.IsFail) return (Error)ends;
            var (found, unsettled) = (compute(spectrum, pending, ends.ThrowIfFail(), rung), new List<int>());
            foreach (var (k, value) in pending.Zip(found))
            {
                var agrees = Math.Abs(value - values[k]) <= Math.Max(Agreement, settings.Tolerance * Math.Abs(value));
                if (!agrees || !double.IsFinite(value)) unsettled.Add(k);
                values[k] = value;
            }

            if ((pending = [.. unsettled]).Length == 0) return values;
            if (rung == MostRungs)
                return Failure.NotConverged($"The concentration at {release.Points[pending[0]]} did not settle on finer meshes.");
            var (mesh, order) = (spectrum.Cell.Mesh, spectrum.Cell.Order);
            var next = settings.Order is null && order < Limits.Order
                ? Refinement.Within(mesh, Math.Min(order + 1 + Math.Sign(rung), Limits.Order), settings)
                : Refinement.Within(Refiner.Uniformly(mesh), settings.Order ?? order - 3, settings);
            if (next.IsFail) return (Error)next;
            spectrum = new NumericalSpectrum(spectrum.Medium, next.ThrowIfFail(), settings);
        }
    }

    /// <summary>
    /// At early times the cloud is smaller than the elements. Those that it has reached are cut down to its width.
    /// </summary>
    private static Fin<NumericalSpectrum> NearSource(NumericalSpectrum spectrum, Release release)
    {
        var (mesh, width) = (spectrum.Cell.Mesh, Math.Sqrt(spectrum.Medium.Diffusivity * release.Time));
        var cell = mesh.Lattice.Reduced();
        var reach = 4 * width + release.Points.Select(point => (point - release.Source).Length).DefaultIfEmpty().Max();
        double Distance(Vec offset) => (offset - cell.Shift(cell.Round(offset))).Length;
        mesh = Refiner.HalvedWhile(
            mesh, map => map.Diameter > 4 * width && Distance(map.Origin - release.Source) < reach + map.Diameter);
        return mesh == spectrum.Cell.Mesh
            ? spectrum
            : Refinement.Within(mesh, spectrum.Cell.Order, spectrum.Settings)
                .Map(finer => new NumericalSpectrum(spectrum.Medium, finer, spectrum.Settings));
    }
}
