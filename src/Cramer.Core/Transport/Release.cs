using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Transport;

/// <summary>A unit mass set free at a point, and the places and times at which it is observed.</summary>
internal sealed record Release(Traits Traits, Medium Medium, Vec Source, ImmutableArray<Sighting> Sightings)
{
    /// <summary>Further than so many cells from the origin, rounding blurs where in its cell a point lies.</summary>
    private const double MostCellsAway = 1e8;

    /// <summary>
    /// A tilted cloud has met several paths once it is as wide as a cloud of so many times its curvature.
    /// </summary>
    private const double PathsPerCurvature = 2.5;

    /// <summary>In a channel only the way along it counts. The eigenfunction tells the rest.</summary>
    public ImmutableArray<Vec> Velocities => [.. Sightings.Select(one => Travelled(one.At - Source) / one.Time)];

    /// <summary>A release seen at each of some points at each of some times.</summary>
    public static Fin<Release> Of(
        Traits traits, Medium medium, Vec source, ImmutableArray<Vec> points, ImmutableArray<double> times)
    {
        foreach (var time in times.Where(time => !Limits.IsSize(time)))
            return Failure.BadInput($"The time must be positive and finite, not {time:G6}.");
        if (!traits.IsOpenEverywhere && medium.Plane is null)
            return Failure.BadInput(
                $"The pore space connects only {traits.Open}, so there is no concentration to give.");
        var farthest = MostCellsAway * traits.CellLength;
        foreach (var point in points.Prepend(source).Where(point => !(point.Length < farthest)))
            return Failure.BadInput($"The point {point} must be finite, and within 1e8 cells of the origin.");

        // A medium that cannot be meshed fails later, with its own reason.
        bool IsSolid(Vec point) => medium.PartitionAt(point).Match(partition => partition == 0, _ => false);
        const string Sealed = "in a sealed pore, which is left out of the pore space";
        var solid = medium.Plane is null ? "in the solid" : "inside an obstacle";
        if (IsSolid(source))
            return Failure.BadInput($"The source {source} lies {(medium.Geometry.IsSealed(source) ? Sealed : solid)}.");
        if (Admissible.Culprits(points, medium.Geometry.IsSealed) is { } cutOff)
            return Failure.BadInput($"A point lies {Sealed}: {cutOff}.");
        if (Admissible.Culprits(points, IsSolid) is { } inside)
            return Failure.BadInput($"A point lies {solid}: {inside}.");
        if (medium.Plane is { } plane && Admissible.Culprits(points, at => plane.Separates(source, at)) is { } apart)
            return Failure.BadInput($"A point lies outside the source's channel, so nothing reaches it: {apart}.");
        ImmutableArray<Sighting> sightings = [.. from at in points from time in times select new Sighting(at, time)];
        return new Release(traits, medium, source, sightings);
    }

    /// <summary>The middle of the voxel that holds a point. In a continuum it is the point itself.</summary>
    public Vec Centred(Vec point)
    {
        static double Middle(double place, double side) => side > 0 ? (Math.Floor(place / side) + 0.5) * side : place;
        var h = Traits.Envelope.Voxel ?? default;
        return new Vec(Middle(point.X, h.X), Middle(point.Y, h.Y), Middle(point.Z, h.Z));
    }

    /// <summary>The same with each point in the middle of its voxel, in which a network has one value.</summary>
    public Release OnCentres() => this with
    {
        Source = Centred(Source),
        Sightings = ImmutableArray.CreateRange(Sightings, one => one with { At = Centred(one.At) }),
    };

    public Ends EndsOf(Sighting sighting) => new(sighting.At, Source);

    /// <summary>ln m at a sighting. The engines find the concentration over m, which is continuous.</summary>
    public double LogPartition(Sighting sighting) => Math.Log(Medium.PartitionAt(sighting.At).IfFail(double.NaN));

    /// <summary>The saddle-point formula in d open directions: θ = m weight × exp(−t g) / √((2πt)ᵈ det ∇∇f).</summary>
    public double LeadingOrder(Sighting sighting, Mode saddle, double weight)
    {
        var (point, time, _) = sighting;

        // Against a fast flow the weight and the curvature can sink into noise of either sign. Such a value never
        // settles, but its size shows a search that θ is far below its level.
        var curvature = saddle.Hessian.Minor < 0 ? Traits.Open.Mapped(saddle.Hessian, Math.Abs) : saddle.Hessian;
        var logSpread = Traits.Open.Rank * Math.Log(2 * Math.PI * time) + Traits.Open.LogVolume(curvature);
        var logWeight = Math.Log(Math.Abs(weight)) + LogPartition(sighting) - Math.Log(Medium.Spacing);
        return logWeight - logSpread / 2 + time * saddle.F - saddle.P.Dot(point - Source);
    }

    /// <summary>
    /// Why a theory of long times may be poor here, if it may. Far out, the tilted cloud must spread too.
    /// </summary>
    public string? TooEarly(double time, double earliest, Mode saddle)
    {
        if (time < earliest && time < Timescale.OfGrains(Medium))
            return Warning(
                time, $"the grains hold solute back, and are out of balance until about t = {earliest:0.#e0}");
        if (time < earliest)
            return Warning(
                time, $"the cloud has not yet spread over a cell, which takes until about t = {earliest:0.#e0}");
        var tilted = Timescale.OfCrossing(Traits, PathsPerCurvature * Traits.Open.Least(saddle.Hessian));
        return time < tilted ? Warning(time, $"so far out, what arrives has come by one path") : null;
    }

    private Vec Travelled(Vec way) => Traits.IsOpenEverywhere ? way : Traits.Open.Project(way);

    private string Warning(double time, FormattableString reason) =>
        FormattableString.Invariant($"t = {time:G6} is too early for this approximation: ")
        + FormattableString.Invariant(reason) + (Medium.Plane is null ? "." : ". The exact model holds at any time.");
}
