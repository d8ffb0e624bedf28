namespace Cramer.Multigrid;

/// <summary>The energy that each step of a round has saved in one lane, and what that tells of the rest.</summary>
internal sealed class Savings
{
    /// <summary>The rate of convergence is the mean over this many steps, since single steps are uneven.</summary>
    private const int Window = 3;

    /// <summary>The bounds on a rate: none is believed to be better, and worse would mean no end.</summary>
    private const double BestRate = 0.1, WorstRate = 0.95;

    /// <summary>The cycle is not quite linear, and its rate is only measured.</summary>
    private const double Safety = 1.5;

    private readonly List<double> saved = [];

    /// <summary>The factor by which a step has lately reduced the error of the energy.</summary>
    private double rate = 0.5;

    /// <summary>What this round has saved.</summary>
    public double Total => saved.Sum();

    /// <summary>What further steps would save, if they went on at the same rate.</summary>
    public double Remaining => saved[^1] * rate / (1 - rate);

    /// <summary>
    /// Begins a round with a step of steepest descent, and gives the error before it. Kantorovich's inequality bounds
    /// that by the saving, given the condition number that the rate implies.
    /// </summary>
    public double Restart(double saving)
    {
        saved.Clear();
        saved.Add(saving);
        return Safety * saving * Math.Pow((1 + rate) / (1 - rate), 2);
    }

    public void Add(double saving)
    {
        saved.Add(saving);
        var steps = Math.Min(Window, saved.Count - 1);
        var before = saved[^(steps + 1)];
        if (before > 0) rate = Math.Clamp(Math.Pow(saving / before, 1.0 / steps), BestRate, WorstRate);
    }
}
