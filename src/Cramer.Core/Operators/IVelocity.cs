namespace Cramer.Operators;

/// <summary>
/// A steady, periodic velocity that is free of divergence, in the medium's units. It is smooth on each triangle of a
/// mesh of its own, which every mesh that carries a solute refines.
/// </summary>
internal interface IVelocity
{
    /// <summary>Its mean over the pores.</summary>
    Vec Mean { get; }

    /// <summary>The largest speed, or a little more.</summary>
    double Fastest { get; }

    /// <summary>The velocity at each place of the triangle round a point, in the same cell as that point.</summary>
    Func<Vec, Vec> Within(Vec insidePoint);

    /// <summary>The same for its difference from a rougher velocity, which measures its error.</summary>
    Func<Vec, Vec> ErrorWithin(Vec insidePoint);
}

/// <summary>The flow through a cell that has no obstacle.</summary>
internal sealed record UniformVelocity(Vec Mean) : IVelocity
{
    public double Fastest => Mean.Length;

    public Func<Vec, Vec> Within(Vec insidePoint) => _ => Mean;

    public Func<Vec, Vec> ErrorWithin(Vec insidePoint) => _ => default;
}
