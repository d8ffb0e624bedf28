namespace Cramer.Geometry;

/// <summary>Places equal balls at random so that none overlap. Any change here changes what a seed means.</summary>
/// <param name="count">The number of balls.</param>
/// <param name="spacing">The side of a square or cube that holds one ball, on average.</param>
/// <param name="diameter">The least distance between two centres.</param>
internal abstract class HardBalls(int count, double spacing, double diameter)
{
    // A few balls can jam early by bad luck, and cost little, so they get several starts.
    private const int BallsOverAllStarts = 500;
    private const int MostStarts = 40;

    private const int MostPushes = 3000;

    /// <summary>Balls are pushed a little further than they need, so that the overlaps end in finite time.</summary>
    private const double Overshoot = 1.002;

    /// <summary>The share of its velocity that a ball keeps, which carries it through crowded places.</summary>
    private const double Momentum = 0.85;

    /// <summary>The share of an overlap that one push removes: small, since several neighbours push at once.</summary>
    private const double Stiffness = 0.25;

    // The balls have jammed if so many pushes leave more than this share of the squared overlaps.
    private const int PushesPerCheck = 100;
    private const double JammedShare = 0.8;

    /// <summary>Rounds of Metropolis moves, which open the gaps that pushing leaves at their least.</summary>
    private const int Shakes = 60;

    /// <summary>The distance between neighbours, in spacings: crystals have 1.07, and 1.12 in space.</summary>
    private const double NeighbourDistance = 1.1;

    /// <summary>The longest move along an axis, as a share of the usual gap, so that many are accepted.</summary>
    private const double StrideShare = 0.3;

    /// <summary>A bound on the length of one move, in strides: just over √3.</summary>
    private const double LongestMove = 1.75;

    /// <summary>Each centre that lies within a distance of a place, once it is shifted to another cell.</summary>
    protected delegate IEnumerable<(int Index, Vec Shift)> Search(Vec place, double distance);

    /// <summary>The fraction of the cell that the balls cover.</summary>
    public abstract double Coverage { get; }

    /// <summary>Whether an attempt is worth making.</summary>
    protected abstract bool MayFit { get; }

    protected double Spacing => spacing;

    protected double Diameter => diameter;

    /// <summary>The centres, or null if the balls jam.</summary>
    public Vec[]? Arrange(SplitMix random)
    {
        if (!MayFit) return null;

        var starts = Math.Clamp(BallsOverAllStarts / count, 1, MostStarts);
        for (var start = 0; start < starts; start++)
        {
            var centres = Scatter(random);
            if (!PushApart(centres)) continue;
            for (var shake = 0; shake < Shakes; shake++) Shake(centres, random);
            return centres;
        }

        return null;
    }

    /// <summary>A point anywhere in the cell.</summary>
    protected abstract Vec Place(SplitMix random);

    /// <summary>A vector whose components lie between −1 and 1.</summary>
    protected abstract Vec Step(SplitMix random);

    /// <summary>A search of the centres as they are now.</summary>
    protected abstract Search Among(Vec[] centres);

    private Vec[] Scatter(SplitMix random) => [.. Enumerable.Range(0, count).Select(_ => Place(random))];

    /// <summary>Descends on the sum of squared overlaps, with momentum, and tells whether they all went.</summary>
    private bool PushApart(Vec[] centres)
    {
        var velocities = new Vec[count];
        var energyBefore = double.PositiveInfinity;
        for (var push = 1; push <= MostPushes; push++)
        {
            var (energy, isClear) = Accelerate(centres, velocities);
            if (isClear) return true;
            if (push % PushesPerCheck == 0)
            {
                if (energy > JammedShare * energyBefore) return false;
                energyBefore = energy;
            }

            for (var k = 0; k < count; k++) centres[k] += velocities[k];
        }

        return false;
    }

    /// <summary>Lets each overlap push its balls. Gives the sum of their squares, and whether the balls fit.</summary>
    private (double Energy, bool IsClear) Accelerate(Vec[] centres, Vec[] velocities)
    {
        var aim = Overshoot * diameter;
        var near = Among(centres);
        var energy = 0.0;
        var isClear = true;
        for (var k = 0; k < count; k++)
        {
            velocities[k] = Momentum * velocities[k];
            foreach (var (other, shift) in near(centres[k], aim))
            {
                if (other == k) continue;
                var away = centres[k] - centres[other] - shift;
                var overlap = aim - away.Length;
                velocities[k] += Stiffness * overlap * away.Unit;
                energy += overlap * overlap;
                isClear &= away.Length >= diameter;
            }
        }

        return (energy, isClear);
    }

    /// <summary>Offers each ball one random move, which it takes if it then overlaps no other.</summary>
    private void Shake(Vec[] centres, SplitMix random)
    {
        var stride = StrideShare * (NeighbourDistance * spacing - diameter);

        // The search holds the places before this round, since when each ball may have moved once.
        var near = Among(centres);
        var range = diameter + LongestMove * Math.Abs(stride);
        for (var k = 0; k < count; k++)
        {
            var trial = centres[k] + stride * Step(random);
            var isFree = near(trial, range).All(other =>
                other.Index == k || (trial - centres[other.Index] - other.Shift).Length >= diameter);
            if (isFree) centres[k] = trial;
        }
    }
}
