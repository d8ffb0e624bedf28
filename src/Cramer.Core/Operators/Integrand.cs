namespace Cramer.Operators;

/// <summary>What a weak form takes of a function: its value, or one component of its gradient.</summary>
internal enum Derivative
{
    None,
    X,
    Y,
}

/// <summary>A point at which a weak form is sampled.</summary>
/// <param name="Triangle">The triangle that holds it.</param>
/// <param name="Place">Where it lies in the plane.</param>
internal readonly record struct Site(int Triangle, Vec Place)
{
    /// <summary>The number of the material here.</summary>
    public int Phase { get; init; }

    /// <summary>The pencil's velocity here, if it has one.</summary>
    public Vec Velocity { get; init; }

    /// <summary>The difference of that from a rougher velocity.</summary>
    public Vec VelocityError { get; init; }
}

/// <summary>A factor of an integrand that varies from place to place.</summary>
internal delegate double Coefficient(Site site);

/// <summary>The function u that a form acts on, or one of its derivatives.</summary>
internal readonly record struct TrialFunction(Derivative Taken)
{
    public TrialFunction Dx => this with { Taken = Derivative.X };

    public TrialFunction Dy => this with { Taken = Derivative.Y };

    public static Integrand operator *(TrialFunction u, TestFunction v) => new([new Summand(u.Taken, v.Taken, 1)]);
}

/// <summary>The function v that a form is tested with, or one of its derivatives.</summary>
internal readonly record struct TestFunction(Derivative Taken)
{
    public TestFunction Dx => this with { Taken = Derivative.X };

    public TestFunction Dy => this with { Taken = Derivative.Y };
}

/// <summary>One product of a derivative of u, a derivative of v, a number and perhaps a coefficient.</summary>
internal sealed record Summand(Derivative Trial, Derivative Test, double Factor, Coefficient? Coefficient = null);

/// <summary>A sum of products of u and v. Its operators let a weak form be written as it is on paper.</summary>
internal sealed record Integrand(ImmutableArray<Summand> Summands)
{
    /// <summary>The same with u and v exchanged.</summary>
    public Integrand Transposed => Each(one => one with { Trial = one.Test, Test = one.Trial });

    public static Integrand operator +(Integrand a, Integrand b) => new([.. a.Summands, .. b.Summands]);

    public static Integrand operator -(Integrand a, Integrand b) => a + -1 * b;

    public static Integrand operator *(double factor, Integrand a) =>
        a.Each(one => one with { Factor = factor * one.Factor });

    public static Integrand operator *(Coefficient coefficient, Integrand a) => a.Each(one => one with
    {
        Coefficient = one.Coefficient is { } other ? site => coefficient(site) * other(site) : coefficient,
    });

    public bool IsSameAs(Integrand other) => Summands.All(other.Summands.Contains);

    private Integrand Each(Func<Summand, Summand> change) => new([.. Summands.Select(change)]);
}
