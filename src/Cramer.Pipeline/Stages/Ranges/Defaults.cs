using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Stages;

/// <summary>What a study tabulates unless told otherwise. Each default follows from the medium's own scales, in any units.</summary>
internal static class Defaults
{
    /// <summary>The value of a parameter that the study leaves to us.</summary>
    public const string Word = "default";

    /// <summary>The multiples of the first time at which the reach of the Gaussian is always given.</summary>
    public static ImmutableArray<double> Ladder { get; } = [1, 3, 10, 30, 100];

    /// <summary>
    /// Ten e-folds to a pore length reach far into the tails of even the tightest medium. A cell of many pores takes so long to
    /// cross that less will do.
    /// </summary>
    public static double PMax(Medium medium) =>
        RoundNumber.Below(10 / medium.Scale * Math.Pow(medium.Scale * medium.Scale / medium.Lattice.Area, 1.0 / 8));

    /// <summary>With a margin. Without dead-end pores it is the paper's first time, L²/κ.</summary>
    public static double FirstTime(double earliest) => RoundNumber.Above(2 * earliest);

    public static ImmutableArray<double> Times(double earliest, int count) => Multiples(FirstTime(earliest), Ladder[..count]);

    /// <summary>From a front many pores wide, where homogenisation holds, to one thinner than a pore.</summary>
    public static ImmutableArray<double> Reactions(Medium medium, Gaussian gaussian, int count) => Multiples(
        RoundNumber.Below(gaussian.Slowest / (medium.Scale * medium.Scale)),
        count switch { 1 => [10], 2 => [2, 20], _ => [1, 10, 100] });

    /// <summary>In degrees: the cell's sides and diagonals, leaving out any that symmetry repeats.</summary>
    public static ImmutableArray<double> Directions(Medium medium, int count)
    {
        var cell = medium.Lattice.Reduced();
        var diagonals = new[] { cell.A + cell.B, cell.A - cell.B }.OrderBy(v => Math.Round(v.Length / cell.A.Length, 9));
        Vec[] candidates = [cell.A, cell.B, .. diagonals];
        bool Alike(Vec a, Vec b) => medium.Symmetry.Maps.Any(map => (map * a.Unit - b.Unit).Length < 1e-9);
        var distinct = candidates.Where((v, k) => !candidates.Take(k).Any(earlier => Alike(earlier, v)));
        return [.. distinct.Take(count).Select(AngleOf).Order()];
    }

    /// <summary>The direction of a line, from 0° up to 180°.</summary>
    public static double AngleOf(Vec line) => (Math.Round(double.RadiansToDegrees(Math.Atan2(line.Y, line.X)), 10) + 180) % 180;

    /// <summary>The shortest lattice vector in a direction, if there is a short one.</summary>
    public static Vec? Period(Lattice lattice, Vec direction)
    {
        var cell = lattice.Reduced();
        return cell.Around(default, 4 * cell.B.Length)
            .Select(cell.Shift)
            .Where(step => step.Dot(direction) > 0 && Math.Abs(step.Unit.Cross(direction)) < 1e-8)
            .Select(step => (Vec?)step)
            .MinBy(step => step!.Value.Length);
    }

    public static Fact Parameter(string name, ImmutableArray<double> given, int count) =>
        given.IsEmpty ? new(name, $"{count} by {Word}") : Fact.Of(name, given);

    private static ImmutableArray<double> Multiples(double unit, ImmutableArray<double> factors) =>
        [.. factors.Select(factor => RoundNumber.Times(unit, factor))];
}
