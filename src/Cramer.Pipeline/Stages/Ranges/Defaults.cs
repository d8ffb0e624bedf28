using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Stages;

/// <summary>What a study tabulates unless told otherwise. It follows from the medium's scales, in any units.</summary>
internal static class Defaults
{
    /// <summary>The value of a parameter that the study leaves to us.</summary>
    public const string Word = "default";

    /// <summary>So many e-folds to a pore length reach far into the tails of even the tightest medium.</summary>
    private const double FoldsPerPore = 10;

    /// <summary>A cell of n pores takes so long to cross that a range smaller by n to this power will do.</summary>
    private const double ManyPoresPower = 1.0 / 8;

    /// <summary>The first time over the earliest. Without dead-end pores that makes it the paper's, L²/κ.</summary>
    private const double TimeMargin = 2;

    /// <summary>The slowest reaction is about this many times the decay, at least.</summary>
    private const double DecayMargin = 2;

    /// <summary>A lattice vector is short if it is at most this many of the cell's longer side.</summary>
    private const double ShortPeriod = 4;

    // Lengths, directions and angles that agree this well differ by rounding only, and must not choose by CPU.
    private const int LengthDecimals = 9;
    private const int AngleDecimals = 10;
    private const double SameDirection = 1e-9;

    /// <summary>The sine of the angle by which a direction, typed in degrees, may miss a lattice vector.</summary>
    private const double AlongLattice = 1e-8;

    /// <summary>The multiples of the first time at which the reach of the Gaussian is always given.</summary>
    public static ImmutableArray<double> Ladder { get; } = [1, 3, 10, 30, 100];

    public static double PMax(Medium medium)
    {
        var poreShare = medium.Scale * medium.Scale / medium.Lattice.Area;
        return RoundNumber.Below(FoldsPerPore / medium.Scale * Math.Pow(poreShare, ManyPoresPower));
    }

    public static double FirstTime(double earliest) => RoundNumber.Above(TimeMargin * earliest);

    public static ImmutableArray<double> Times(double earliest, int count) =>
        Multiples(FirstTime(earliest), Ladder[..count]);

    /// <summary>
    /// From a front many pores wide, where homogenisation holds, to one thinner than a pore. Each outgrows the decay.
    /// </summary>
    public static ImmutableArray<double> Reactions(Medium medium, Gaussian gaussian, int count) => Multiples(
        RoundNumber.Below(Math.Max(gaussian.Slowest / (medium.Scale * medium.Scale), DecayMargin * gaussian.Decay)),
        count switch { 1 => [10], 2 => [2, 20], _ => [1, 10, 100] });

    /// <summary>In degrees: the cell's sides and diagonals, leaving out any that symmetry repeats.</summary>
    public static ImmutableArray<double> Directions(Medium medium, int count)
    {
        var cell = medium.Lattice.Reduced();
        var diagonals = new[] { cell.A + cell.B, cell.A - cell.B }
            .OrderBy(diagonal => Math.Round(diagonal.Length / cell.A.Length, LengthDecimals));
        Vec[] candidates = [cell.A, cell.B, .. diagonals];
        bool Alike(Vec a, Vec b) => medium.Symmetry.Maps.Any(map => (map * a.Unit - b.Unit).Length < SameDirection);
        var distinct = candidates.Where((line, k) => !candidates.Take(k).Any(earlier => Alike(earlier, line)));
        return [.. distinct.Take(count).Select(AngleOf).Order()];
    }

    /// <summary>In degrees: downstream, upstream and across. With a pressure gradient, downstream is down it.</summary>
    public static ImmutableArray<double> Directions(Flow flow, Vec? channel, int count)
    {
        var downstream = channel is { } along ? Math.CopySign(1, along.Dot(flow.Drive)) * along : flow.Drive;
        Vec[] rays = [downstream, -downstream, downstream.Left];
        return [.. rays.Take(channel is null ? Math.Max(2, count) : 2).Select(ray => Degrees(ray, 360))];
    }

    /// <summary>The direction of a line, from 0° up to 180°.</summary>
    public static double AngleOf(Vec line) => Degrees(line, 180);

    /// <summary>The shortest lattice vector in a direction, if there is a short one.</summary>
    public static Vec? Period(Lattice lattice, Vec direction)
    {
        var cell = lattice.Reduced();
        return cell.Around(default, ShortPeriod * cell.B.Length)
            .Select(cell.Shift)
            .Where(step => step.Dot(direction) > 0 && Math.Abs(step.Unit.Cross(direction)) < AlongLattice)
            .OrderBy(step => step.Length)
            .Cast<Vec?>()
            .FirstOrDefault();
    }

    public static Fact Parameter(string name, ImmutableArray<double> given, int count) =>
        given.IsEmpty ? new(name, $"{count} by {Word}") : Fact.Of(name, given);

    private static double Degrees(Vec ray, double period)
    {
        var degrees = double.RadiansToDegrees(Math.Atan2(ray.Y, ray.X));
        return (Math.Round(degrees, AngleDecimals) + period) % period;
    }

    private static ImmutableArray<double> Multiples(double unit, ImmutableArray<double> factors) =>
        [.. factors.Select(factor => RoundNumber.Times(unit, factor))];
}
