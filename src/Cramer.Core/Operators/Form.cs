namespace Cramer.Operators;

/// <summary>What transposing does to a matrix. The value is the factor that it gains.</summary>
internal enum Parity
{
    Skew = -1,
    Neither = 0,
    Symmetric = 1,
}

/// <summary>A bilinear form: the integral of an integrand over the mesh. It gives one matrix.</summary>
internal sealed class Form
{
    /// <param name="name">The name of its column where matrices are stored.</param>
    /// <param name="meaning">The description of that column.</param>
    /// <param name="integrand">The integrand, in terms of the trial function u and the test function v.</param>
    public Form(string name, string meaning, Func<TrialFunction, TestFunction, Integrand> integrand)
    {
        Name = name;
        Meaning = meaning;
        var whole = integrand(default, default);
        Summands = whole.Summands;
        Parity = whole.Transposed.IsSameAs(whole) ? Parity.Symmetric
            : whole.Transposed.IsSameAs(-1 * whole) ? Parity.Skew
            : Parity.Neither;
        IgnoresConstantTrial = Summands.All(one => one.Trial != Derivative.None);
        IgnoresConstantTest = Summands.All(one => one.Test != Derivative.None);
    }

    public string Name { get; }

    public string Meaning { get; }

    public ImmutableArray<Summand> Summands { get; }

    public Parity Parity { get; }

    /// <summary>Whether adding a constant to u changes nothing.</summary>
    public bool IgnoresConstantTrial { get; }

    /// <summary>Whether adding a constant to v changes nothing.</summary>
    public bool IgnoresConstantTest { get; }
}
