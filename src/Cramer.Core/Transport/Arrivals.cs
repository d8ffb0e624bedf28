using LanguageExt;

namespace Cramer.Transport;

/// <summary>
/// When θ first reaches a level at each of some points, for any model of θ. The points' searches advance in rounds,
/// so that they share each round's work.
/// </summary>
internal static class Arrivals
{
    /// <summary>Starts each search from the Gaussian of a cloud. On a network, points stand for their voxels.</summary>
    public static Fin<ImmutableArray<Arrival>> Find(
        Release release, Dispersion cloud, ImmutableArray<Vec> points, double level, double tolerance, Observer model)
    {
        var source = release.Centred(release.Source);
        ArrivalSearch Start(Vec point) => ArrivalSearch.Start(
            release.Traits, cloud, source, new Arrival(release.Centred(point), level, double.NaN), tolerance);
        return Find(release, points.Select(Start), model)
            .Map(found => found.Zip(points, (arrival, at) => arrival with { At = at }).ToImmutableArray());
    }

    /// <param name="release">The source, with no sightings.</param>
    /// <param name="searches">One for each point.</param>
    /// <param name="observer">The model.</param>
    public static Fin<ImmutableArray<Arrival>> Find(
        Release release, IEnumerable<ArrivalSearch> searches, Observer observer) =>
        Fin<Round>.Succ(new Round([.. searches], observer))
            .Until(round => round.Searches.All(search => search.Next is null), round => round.After(release))
            .Map(round => ImmutableArray.CreateRange(round.Searches, search => search.Found!));

    private sealed record Round(ImmutableArray<ArrivalSearch> Searches, Observer Observer)
    {
        /// <summary>One search can spoil the resolution for all, so after a failure each asks again alone.</summary>
        public Fin<Round> After(Release release)
        {
            int[] open = [.. Enumerable.Range(0, Searches.Length).Where(k => Searches[k].Next is not null)];
            if (open.Length > 1 && Observe(release, open) is { IsSucc: true } together) return Told(open, together);
            return open.Aggregate(
                Fin<Round>.Succ(this), (state, k) => state.Bind(round => round.Told([k], round.Observe(release, [k]))));
        }

        private Fin<Observed> Observe(Release release, int[] some) =>
            Observer(release with { Sightings = [.. some.Select(k => Searches[k].Next!)] })
                .Bind(seen => seen.Values.All().Map(_ => seen));

        private Fin<Round> Told(int[] some, Fin<Observed> outcome) =>
            some.Select((k, place) => outcome.Bind(seen => seen.Values[place])
                    .Match(Searches[k].After, Searches[k].After))
                .All()
                .Map(advanced => new Round(
                    advanced.Index().Aggregate(Searches, (all, one) => all.SetItem(some[one.Index], one.Item)),
                    outcome.Match(seen => seen.Next, _ => Observer)));
    }
}
