namespace Cramer.Operators;

/// <summary>What transposing does to a matrix. The value is the factor that it gains.</summary>
internal enum Parity
{
    Skew = -1,
    Neither = 0,
    Symmetric = 1,
}

/// <summary>Where a form is integrated.</summary>
internal enum Support
{
    Triangles,

    /// <summary>The edges that have a triangle on one side only. A form there takes no derivatives.</summary>
    Walls,
}

/// <summary>A bilinear form: the integral of an integrand over the mesh. It gives one matrix.</summary>
internal sealed class Form
{
    /// <param name="name">The name of its column where matrices are stored.</param>
    /// <param name="meaning">The description of that column.</param>
    /// <param name="integrand">The integrand, in terms of the trial function u and the test function v.</param>
    /// <param name="support">Where it is integrated.</param>
    public Form(
        string name, string meaning, Func<TrialFunction, TestFunction, Integrand> integrand,
        Support support = Support.Triangles)
    {
        Support = support;
        Name = name;
        Meaning = meaning;
        var whole = integrand(default, default);
        Summands = whole.Summands;
        Parity = whole.Transposed.IsSameAs(whole) ? Parity.Symmetric
            : whole.Transposed.IsSameAs(-1 * whole) ? Parity.Skew
            : Parity.Neither;
        IgnoresConstantTrial = Summands.All(one => one.Trial != Derivative.None);
        IgnoresConstantTest = Summands.All(one => one.Test != Derivative.None);
        if (support == Support.Walls && Summands.Any(one => (one.Trial, one.Test) != default))
            throw new ArgumentException("A form on the walls takes no derivatives.", nameof(integrand));
    }

    public string Name { get; }

    public string Meaning { get; }

    public ImmutableArray<Summand> Summands { get; }

    public Support Support { get; }

    public Parity Parity { get; }

    /// <summary>Whether adding a constant to u changes nothing.</summary>
    public bool IgnoresConstantTrial { get; }

    /// <summary>Whether adding a constant to v changes nothing.</summary>
    public bool IgnoresConstantTest { get; }
}
