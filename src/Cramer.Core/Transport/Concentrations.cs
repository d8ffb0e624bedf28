using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Transport;

/// <summary>
/// ln θ from an engine. It rests on values at points, of which the estimate for f says nothing, so it is computed on
/// ever finer resolutions until two in a row agree.
/// </summary>
internal static class Concentrations
{
    /// <summary>How closely two values of ln θ must agree, unless the tolerance times ln θ is more.</summary>
    private const double Agreement = 3e-4;

    private const int MostRungs = 5;

    /// <summary>On a finer resolution f is taken to lie less than this fraction above the saddle's.</summary>
    private const double Headroom = 1e-3;

    /// <summary>ln θ at some of a release's points, on the resolution of one rung.</summary>
    private delegate double[] Compute<in T>(T spectrum, int[] points, int rung);

    public static Fin<ImmutableArray<double>> LeadingOrder<T>(Resolved<T> saddles, Release release)
        where T : IRefinable<T>
    {
        Request AtSaddle(int k)
        {
            var saddle = saddles.Answers[k];
            return new Request(saddle.P, saddle.Mode.F + Headroom * saddle.Mode.Scale, release.EndsOf(k));
        }

        return Settled(saddles.Spectrum, release, (finer, points, _) =>
        {
            var modes = finer.Modes(Array.ConvertAll(points, AtSaddle), Wants.Hessian);
            return [.. modes.Zip(points, (mode, k) => release.LeadingOrder(release.Points[k], mode, mode.Weight))];
        });
    }

    public static Fin<ImmutableArray<double>> Exact<T>(Resolved<T> saddles, Release release)
        where T : IPropagator<T>
    {
        double[] Compute(T finer, int[] points, int rung) => finer.LogConcentrations(
            Array.ConvertAll(points, k => (release.EndsOf(k), saddles.Answers[k].Mode)), release.Time, rung);
        var furthest = release.Points.Select(point => (point - release.Source).Length).DefaultIfEmpty().Max();
        return saddles.Spectrum.Near(release.Source, furthest, release.Time)
            .Bind(start => Settled(start, release, Compute));
    }

    private static Fin<ImmutableArray<double>> Settled<T>(T start, Release release, Compute<T> compute)
        where T : IRefinable<T>
    {
        var unknown = ImmutableArray.CreateRange(release.Points, _ => double.NaN);
        var ground = new Rung<T>(start, -1, unknown, [.. Enumerable.Range(0, unknown.Length)]);
        Fin<Rung<T>> Next(Rung<T> rung) => rung.Number == MostRungs
            ? Failure.NotConverged(
                $"The concentration at {release.Points[rung.Pending[0]]} did not settle on finer meshes.")
            : rung.Spectrum.Finer(rung.Number).Map(finer => rung.Above(finer, compute));
        return start.Covers(release.Points.Prepend(release.Source))
            .Map(_ => ground.Above(start, compute))
            .Until(rung => rung.Pending.Length == 0, Next)
            .Map(rung => rung.Values);
    }

    /// <summary>One resolution of the ladder, with the latest values and the points that have not settled.</summary>
    private sealed record Rung<T>(T Spectrum, int Number, ImmutableArray<double> Values, int[] Pending)
        where T : IRefinable<T>
    {
        public Rung<T> Above(T finer, Compute<T> compute)
        {
            var values = Values.ToBuilder();
            foreach (var (k, value) in Pending.Zip(compute(finer, Pending, Number + 1))) values[k] = value;
            bool HasSettled(int k)
            {
                var allowed = Math.Max(Agreement, finer.Settings.Tolerance * Math.Abs(values[k]));
                return double.IsFinite(values[k]) && Math.Abs(values[k] - Values[k]) <= allowed;
            }

            return new Rung<T>(finer, Number + 1, values.ToImmutable(), Array.FindAll(Pending, k => !HasSettled(k)));
        }
    }
}
