namespace Cramer;

/// <summary>What computes an answer. A model refuses a medium, range or question that it does not cover.</summary>
public enum Model
{
    /// <summary>Finite elements, for any medium. Concentrations are the leading order of large deviations.</summary>
    Numerical,

    /// <summary>Homogenisation with the computed κ, for any medium.</summary>
    Gaussian,

    /// <summary>Homogenisation with Maxwell's κ, for dilute discs.</summary>
    Maxwell,

    /// <summary>Homogenisation with Keller's κ, for nearly touching discs on the square lattice.</summary>
    Keller,

    /// <summary>Well-mixed pores joined by gaps, for the same medium.</summary>
    Network,

    /// <summary>The paper's dense-limit equation, for the same medium.</summary>
    Asymptotic,

    /// <summary>Concentrations and arrivals only, with no approximation of long times, for any medium.</summary>
    Exact,

    /// <summary>Rates only: the shortest path between touching discs on the square lattice.</summary>
    Geodesic,
}
