namespace Cramer;

/// <summary>The effective diffusivity, and the quantities that are often confused with it.</summary>
/// <param name="Porosity">The fraction of the medium that is pore space, without sealed pores.</param>
/// <param name="Kappa">κ: the variance of a cloud grows as 2κt.</param>
/// <param name="Molecular">The molecular diffusivity D.</param>
/// <param name="Error">The estimated relative error.</param>
public sealed record Diffusivity(double Porosity, Tensor Kappa, double Molecular, double Error)
{
    /// <summary>The solute in a unit area when the pores hold 1: the porosity, plus the grains' share.</summary>
    public double Capacity
    {
        get => Porosity + InGrains;
        init => InGrains = value - Porosity;
    }

    /// <summary>The fraction of the medium that is pore space, with the sealed pores.</summary>
    public double TotalPorosity
    {
        get => Porosity + InSealedPores;
        init => InSealedPores = value - Porosity;
    }

    /// <summary>Capacity × κ: the flux through the whole medium for a unit gradient in the pores.</summary>
    public Tensor Conductivity => Capacity * Kappa;

    /// <summary>D κ⁻¹. Not finite if the pore space does not connect in every direction.</summary>
    public Tensor TortuosityFactor =>
        Subspace.RangeOf(Kappa) is var open && open.Rank < Dimensions ? Blocked(open) : Molecular * Kappa.Inverse;

    /// <summary>D (capacity × κ)⁻¹. Not finite if the pore space does not connect in every direction.</summary>
    public Tensor FormationFactor => 1 / Capacity * TortuosityFactor;

    /// <summary>What a reader should know before trusting it, if anything.</summary>
    public string? Warning { get; init; }

    /// <summary>κ cannot tell, since it may be blocked along z.</summary>
    internal int Dimensions { get; init; } = 2;

    /// <summary>Whether the medium is a network of voxels, whose own error is not in <see cref="Error"/>.</summary>
    internal bool IsOfVoxels { get; init; }

    private double InGrains { get; init; }

    private double InSealedPores { get; init; }

    /// <summary>D/κ along the open directions, and infinite across them.</summary>
    private Tensor Blocked(Subspace open)
    {
        var along = open.Mapped(Kappa, value => Molecular / value);
        var across = Subspace.Whole(Dimensions).Projector.Minus(open.Projector);
        static double Component(double own, double blocked) =>
            Math.Abs(blocked) > Tensor.Negligible ? blocked * double.PositiveInfinity : own;
        return Tensor.Of([.. along.Components.Zip(across.Components, Component)]);
    }
}

/// <summary>Darcy's tensor: the mean velocity over the whole cell is −(tensor / viscosity) ∇(pressure).</summary>
/// <param name="Porosity">The fraction of the plane that is pore space.</param>
/// <param name="Tensor">The permeability, which is an area.</param>
/// <param name="Error">The estimated relative error.</param>
public sealed record Permeability(double Porosity, Tensor Tensor, double Error);

/// <summary>How a cloud moves, spreads and fades at long times: ∇f, ½∇∇f and −f at p = 0.</summary>
/// <param name="Drift">The velocity of its centre.</param>
/// <param name="Tensor">The dispersion: its variance grows as twice this times t. In a still medium it is κ.</param>
/// <param name="Decay">The rate at which the walls absorb it.</param>
/// <param name="Error">The largest of their estimated relative errors.</param>
public sealed record Dispersion(Vec Drift, Tensor Tensor, double Decay, double Error);

/// <summary>The principal eigenvalue at one tilt.</summary>
/// <param name="P">The tilt p.</param>
/// <param name="F">f(p).</param>
/// <param name="Xi">ξ = ∇f, the velocity that the tilt selects.</param>
/// <param name="Error">The estimated relative error of f.</param>
public sealed record Eigenvalue(Vec P, double F, Vec Xi, double Error)
{
    /// <summary>What a reader should know before trusting it, if anything.</summary>
    public string? Warning { get; init; }
}

/// <summary>The rate function at one velocity: the concentration at x₀ + ξt falls as exp(−t g).</summary>
/// <param name="Xi">The velocity ξ.</param>
/// <param name="G">g(ξ).</param>
/// <param name="P">p = ∇g.</param>
/// <param name="Error">The estimated relative error of g.</param>
public sealed record Rate(Vec Xi, double G, Vec P, double Error)
{
    /// <summary>What a reader should know before trusting it, if anything.</summary>
    public string? Warning { get; init; }
}

/// <summary>The concentration θ that a unit mass gives.</summary>
/// <param name="At">The point.</param>
/// <param name="Time">The time since the release.</param>
/// <param name="LogTheta">ln θ, which stays finite where θ underflows.</param>
public sealed record Concentration(Vec At, double Time, double LogTheta)
{
    /// <summary>θ, per unit of pore area. In a permeable grain it is per unit of the grain's area.</summary>
    public double Theta => Math.Exp(LogTheta);

    /// <summary>The estimated error of ln θ as its model defines it, which is the relative error of θ.</summary>
    public double Error { get; init; }

    /// <summary>What a reader should know before trusting it, if anything.</summary>
    public string? Warning { get; init; }
}

/// <summary>When the concentration that a unit mass gives first reaches a level.</summary>
/// <param name="At">The point.</param>
/// <param name="Level">The level of θ, per unit of pore area.</param>
/// <param name="Time">The time since the release. It is infinite if θ never reaches the level.</param>
public sealed record Arrival(Vec At, double Level, double Time)
{
    /// <summary>The estimated relative error of the time as its model defines it.</summary>
    public double Error { get; init; }

    /// <summary>What a reader should know before trusting it, if anything.</summary>
    public string? Warning { get; init; }
}

/// <summary>The speeds of an FKPP reaction front. They agree only along directions of symmetry.</summary>
/// <param name="Reaction">The reaction rate.</param>
/// <param name="Angle">The direction, in degrees anticlockwise from the x axis.</param>
/// <param name="Planar">The speed of a plane front with that normal: negative if it is blown back.</param>
/// <param name="Spreading">The speed along that ray of a front that starts from a point, or NaN if it has none.</param>
/// <param name="Error">The larger of their estimated relative errors.</param>
public sealed record Front(double Reaction, double Angle, double Planar, double Spreading, double Error)
{
    /// <summary>The direction as a unit vector. In space, <see cref="Angle"/> is that of its part in x and y.</summary>
    public Vec Direction
    {
        get => Given ?? Vec.Direction(Angle);
        init => Given = value;
    }

    /// <summary>What becomes of the front in this direction.</summary>
    public FrontFate Fate =>
        double.IsNaN(Planar) ? FrontFate.Absorbed
        : Planar < 0 ? FrontFate.BlownBack
        : double.IsNaN(Spreading) ? FrontFate.SweptAway
        : FrontFate.Advances;

    /// <summary>Why a speed is negative or missing, or what else a reader should know, if anything.</summary>
    public string? Warning => Fate switch
    {
        _ when IsNearlyStill =>
            "The front is so near a standstill that its speed misses the tolerance. The error says by how much.",
        FrontFate.Absorbed =>
            "The front is absorbed: the walls take solute at least as fast as the reaction makes it, so nothing grows.",
        FrontFate.BlownBack =>
            "A plane front with a negative speed is blown back by the flow, and nothing spreads that way from a point.",
        FrontFate.SweptAway =>
            "A front with no spreading speed is swept away: the flow carries what grows from a point off that ray.",
        _ => Caveat,
    };

    /// <summary>Whether a speed is too near zero for its relative error to meet the tolerance.</summary>
    internal bool IsNearlyStill { get; init; }

    /// <summary>What a reader should know of a front that advances, if anything.</summary>
    internal string? Caveat { get; init; }

    private Vec? Given { get; init; }
}

/// <summary>What becomes of a reaction front in one direction.</summary>
public enum FrontFate
{
    /// <summary>Both speeds are positive.</summary>
    Advances,

    /// <summary>A plane front advances, but what grows from a point leaves the ray, so spreading is NaN.</summary>
    SweptAway,

    /// <summary>A plane front moves backwards, so its speed is negative, and spreading is NaN.</summary>
    BlownBack,

    /// <summary>The reaction rate is no more than the decay, so nothing grows, and both speeds are NaN.</summary>
    Absorbed,
}
