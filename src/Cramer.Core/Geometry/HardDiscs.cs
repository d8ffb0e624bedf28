namespace Cramer.Geometry;

/// <summary>Places equal discs at random so that none overlap. Any change here changes what a seed means.</summary>
/// <param name="cell">The lattice, reduced.</param>
/// <param name="count">The number of discs.</param>
/// <param name="spacing">The side of a square that holds one disc, on average.</param>
/// <param name="diameter">The least distance between two centres.</param>
internal sealed class HardDiscs(Lattice cell, int count, double spacing, double diameter)
{
    /// <summary>Only the hexagonal crystal covers more of the plane, so no attempt is made beyond this.</summary>
    private const double MostCoverage = 0.9;

    // A few discs can jam early by bad luck, and cost little, so they get several starts.
    private const int DiscsOverAllStarts = 500;
    private const int MostStarts = 40;

    private const int MostPushes = 3000;

    /// <summary>Discs are pushed a little further than they need, so that the overlaps end in finite time.</summary>
    private const double Overshoot = 1.002;

    /// <summary>The share of its velocity that a disc keeps, which carries it through crowded places.</summary>
    private const double Momentum = 0.85;

    /// <summary>The share of an overlap that one push removes: small, since several neighbours push at once.</summary>
    private const double Stiffness = 0.25;

    // The discs have jammed if so many pushes leave more than this share of the squared overlaps.
    private const int PushesPerCheck = 100;
    private const double JammedShare = 0.8;

    /// <summary>Rounds of Metropolis moves, which open the gaps that pushing leaves at their least.</summary>
    private const int Shakes = 60;

    /// <summary>The distance between neighbours, in spacings: a little over the hexagonal crystal's 1.07.</summary>
    private const double NeighbourDistance = 1.1;

    /// <summary>The longest move along an axis, as a share of the usual gap, so that many are accepted.</summary>
    private const double StrideShare = 0.3;

    /// <summary>A bound on the length of one move, in strides: just over √2.</summary>
    private const double LongestMove = 1.5;

    /// <summary>The fraction of the cell that the discs cover.</summary>
    public double Coverage => Math.PI / 4 * diameter * diameter / (spacing * spacing);

    /// <summary>The centres, or null if the discs jam.</summary>
    public Vec[]? Arrange(SplitMix random)
    {
        if (Coverage > MostCoverage || diameter > cell.A.Length) return null;

        var starts = Math.Clamp(DiscsOverAllStarts / count, 1, MostStarts);
        for (var start = 0; start < starts; start++)
        {
            var centres = Scatter(random);
            if (!PushApart(centres)) continue;
            for (var shake = 0; shake < Shakes; shake++) Shake(centres, random);
            return centres;
        }

        return null;
    }

    private Vec[] Scatter(SplitMix random) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next() * cell.A + random.Next() * cell.B)];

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

    /// <summary>Lets each overlap push its discs. Gives the sum of their squares, and whether the discs fit.</summary>
    private (double Energy, bool IsClear) Accelerate(Vec[] centres, Vec[] velocities)
    {
        var aim = Overshoot * diameter;
        var grid = new PeriodicGrid(cell, centres);
        var energy = 0.0;
        var isClear = true;
        for (var k = 0; k < count; k++)
        {
            velocities[k] = Momentum * velocities[k];
            foreach (var (other, image) in grid.Near(centres[k], aim))
            {
                if (other == k) continue;
                var away = centres[k] - centres[other] - cell.Shift(image);
                var overlap = aim - away.Length;
                velocities[k] += Stiffness * overlap * away.Unit;
                energy += overlap * overlap;
                isClear &= away.Length >= diameter;
            }
        }

        return (energy, isClear);
    }

    /// <summary>Offers each disc one random move, which it takes if it then overlaps no other.</summary>
    private void Shake(Vec[] centres, SplitMix random)
    {
        var stride = StrideShare * (NeighbourDistance * spacing - diameter);

        // The grid holds the places before this round, since when each disc may have moved once.
        var grid = new PeriodicGrid(cell, centres);
        var range = diameter + LongestMove * Math.Abs(stride);
        for (var k = 0; k < count; k++)
        {
            var trial = centres[k] + stride * new Vec(2 * random.Next() - 1, 2 * random.Next() - 1);
            var isFree = grid.Near(trial, range).All(near =>
                near.Index == k || (trial - centres[near.Index] - cell.Shift(near.Cell)).Length >= diameter);
            if (isFree) centres[k] = trial;
        }
    }
}
