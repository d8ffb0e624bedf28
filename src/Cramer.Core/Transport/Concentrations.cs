using Cramer.Spectrum;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Transport;

/// <summary>
/// ln θ from an engine. It rests on values at points, of which the estimate for f says nothing, so it is computed on
/// ever finer resolutions until two in a row agree. A sighting that does not settle fails alone.
/// </summary>
internal static class Concentrations
{
    /// <summary>How closely two values of ln θ must agree, unless the tolerance times ln θ is more.</summary>
    public const double Agreement = 3e-4;

    /// <summary>The share of that which a value may lose to interpolation.</summary>
    private const double InterpolationShare = 0.3;

    private const int MostRungs = 5;

    /// <summary>A closer aim than the usual agreement is given up at this rung, since the next cost far more.</summary>
    private const int MostRungsForAim = 3;

    /// <summary>On a finer resolution f is taken to lie less than this fraction above the saddle's.</summary>
    private const double Headroom = 1e-3;

    /// <summary>The error of a flow moves the least curvature of f by about this times the tolerance times D.</summary>
    private const double CurvatureNoise = 0.4;

    /// <summary>A leading order that this leaves in more doubt is not given.</summary>
    private const double MostDoubt = 0.01;

    /// <summary>ln θ for some of a release's sightings, given the modes at their saddles, at one rung.</summary>
    private delegate double[] Compute<in T>(T spectrum, IReadOnlyList<(Sighting Sighting, Mode Saddle)> some, int rung);

    public static Fin<ImmutableArray<Fin<Concentration>>> LeadingOrder<T>(Resolved<T> saddles, Release release)
        where T : IRefinable<T>
    {
        double[] Compute(T finer, IReadOnlyList<(Sighting Sighting, Mode Saddle)> some, int rung) =>
            [.. some.Select(one => release.LeadingOrder(one.Sighting, one.Saddle, one.Saddle.Weight))];

        // Every rung has the same flow, so none shows what its error does to a curvature that is all but nil.
        var share = release.Traits.Envelope.Speed > 0 ? CurvatureNoise * saddles.Spectrum.Settings.Tolerance : 0;
        Fin<Concentration> Judged(Concentration value, int k)
        {
            var sighting = release.Sightings[k];
            var noise = share * saddles.Answers[k].Mode.Diffusivity;
            var least = release.Traits.Open.Least(saddles.Answers[k].Mode.Hessian);
            var doubt = noise == 0 ? 0 : Math.Log(1 + noise / Math.Abs(least)) / 2;
            return doubt <= Math.Max(MostDoubt, sighting.Slack(value.LogTheta))
                ? value with { Error = value.Error + doubt }
                : Failure.NotConverged(
                    $"The tilted cloud has no width that can be resolved {sighting}, so there is no leading order.",
                    "Try the exact model, or a tighter tolerance.");
        }

        return Settled(saddles, release, Compute)
            .Map(values => values.Select((found, k) => found.Bind(value => Judged(value, k))).ToImmutableArray());
    }

    public static Fin<ImmutableArray<Fin<Concentration>>> Exact<T>(Resolved<T> saddles, Release release)
        where T : IPropagator<T>
    {
        double[] Compute(T finer, IReadOnlyList<(Sighting Sighting, Mode Saddle)> some, int rung)
        {
            var logs = finer.LogConcentrations(
                [.. some.Select(one => (release.EndsOf(one.Sighting), one.Sighting.Time, one.Saddle))], rung);
            return [.. logs.Zip(some, (log, one) => log + release.LogPartition(one.Sighting))];
        }

        if (release.Sightings.IsEmpty) return ImmutableArray<Fin<Concentration>>.Empty;
        var furthest = release.Sightings.Max(sighting => (sighting.At - release.Source).Length);
        return saddles.Spectrum.Near(release.Source, furthest, release.Sightings.Min(sighting => sighting.Time))
            .Bind(start => Settled(saddles with { Spectrum = start }, release, Compute));
    }

    private static Fin<ImmutableArray<Fin<Concentration>>> Settled<T>(
        Resolved<T> saddles, Release release, Compute<T> compute)
        where T : IRefinable<T>
    {
        var sightings = release.Sightings;
        Request AtSaddle(int k, Rung<T> below)
        {
            var saddle = saddles.Answers[k];
            return new Request(saddle.P, saddle.Mode.F + Headroom * saddle.Mode.Scale, release.EndsOf(sightings[k]))
            {
                // The first rung only serves to judge the second, and its error shows in their difference.
                PrefactorAim = below.Number < 0 ? null : InterpolationShare * Math.Min(Agreement, sightings[k].Aim),
            };
        }

        Rung<T> Above(Rung<T> rung, T finer)
        {
            var modes = finer.Modes(Array.ConvertAll(rung.Pending, k => AtSaddle(k, rung)), Wants.Hessian);
            var logs = compute(finer, [.. rung.Pending.Select(k => sightings[k]).Zip(modes)], rung.Number + 1);
            return rung.Above(finer, sightings, logs, modes);
        }

        Error Unsettled(int k) => Failure.NotConverged(
            $"The concentration {sightings[k]} did not settle on finer meshes.",
            release.Traits.Envelope.Speed > 0 ? "Against a fast flow it can be too small to resolve." : null);

        ImmutableArray<Fin<Concentration>> From(Rung<T> rung) => rung.Pending.Length == 0 || rung.Number == MostRungs
            ? rung.Ending(Unsettled)
            : rung.Spectrum.Finer(rung.Number)
                .Match(finer => From(Above(rung, finer)), cause => rung.Ending(_ => cause));

        var unknown = ImmutableArray.CreateRange(sightings, one => new Concentration(one.At, one.Time, double.NaN));
        var ground = new Rung<T>(saddles.Spectrum, -1, unknown, [.. Enumerable.Range(0, unknown.Length)]);
        return saddles.Spectrum.Covers(sightings.Select(sighting => sighting.At).Prepend(release.Source))
            .Map(_ => From(Above(ground, saddles.Spectrum)));
    }

    /// <summary>One resolution of the ladder, with the latest values and the sightings that have not settled.</summary>
    private sealed record Rung<T>(T Spectrum, int Number, ImmutableArray<Concentration> Values, int[] Pending)
        where T : IRefinable<T>
    {
        /// <summary>The values that have settled, and a cause for each of the others.</summary>
        public ImmutableArray<Fin<Concentration>> Ending(Func<int, Error> cause) =>
            [.. Values.Select((value, k) => Pending.Contains(k) ? cause(k) : Fin<Concentration>.Succ(value))];

        /// <summary>The next rung, given ln θ and the saddle's mode there for each pending sighting.</summary>
        public Rung<T> Above(T finer, ImmutableArray<Sighting> sightings, double[] logs, Mode[] modes)
        {
            var values = Values.ToBuilder();
            var unsettled = new List<int>();
            foreach (var (k, log, mode) in Pending.Zip(logs, modes))
            {
                // The error in f holds that of the flow, which is the same on every rung.
                var change = Math.Abs(log - Values[k].LogTheta);
                var error = change + mode.PrefactorError + sightings[k].ErrorFrom(mode, mode.Error);
                values[k] = Values[k] with { LogTheta = log, Error = error };
                var usual = Math.Max(Agreement, finer.Settings.Tolerance * Math.Abs(log));
                var allowed = Number + 1 < MostRungsForAim ? Math.Min(usual, sightings[k].Aim) : usual;
                if (!(double.IsFinite(error) && change <= Math.Max(allowed, sightings[k].Slack(log))))
                    unsettled.Add(k);
            }

            return new Rung<T>(finer, Number + 1, values.ToImmutable(), [.. unsettled]);
        }
    }
}
