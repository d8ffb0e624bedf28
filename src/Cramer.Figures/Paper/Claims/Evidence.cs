using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;

namespace Cramer.Figures.Paper.Claims;

/// <summary>The media of a claims item, and the stages that its claims are measured on.</summary>
internal sealed class Evidence
{
    /// <summary>A |ξ| at which f is below 10⁻⁴ for any half-gap down to 10⁻⁵.</summary>
    public const double Core = 0.001;

    /// <summary>The end of the paper's Figure 8.</summary>
    public const double Far = 8;

    /// <summary>The claims about f are tested out to this |p|, in the paper's units.</summary>
    public const int LargestTilt = 6;

    /// <summary>A row of this many cells reaches well into the tail, where the Gaussian fails.</summary>
    public const int ProfileCells = 12;

    private static readonly ImmutableArray<Model> DenseModels =
        [Model.Gaussian, Model.Keller, Model.Network, Model.Asymptotic, Model.Geodesic];

    private readonly string name;

    public Evidence(Declaration item)
    {
        name = item.Name;
        Disc = item.In("Disc")[0];
        Ellipse = item.In("Ellipse")[0];
        Middle = item.In("Middle")[0];
        Dense = [.. item.In("Dense").OrderByDescending(subject => subject.HalfGap)];
        Gaps = [.. item.In("Gaps").OrderByDescending(subject => subject.HalfGap)];
    }

    public Subject Disc { get; }

    public Subject Ellipse { get; }

    public Subject Middle { get; }

    /// <summary>Widest gap first.</summary>
    public ImmutableArray<Subject> Dense { get; }

    /// <summary>Widest gap first.</summary>
    public ImmutableArray<Subject> Gaps { get; }

    public ImmutableArray<Subject> All => [Disc, Ellipse, Middle, .. Dense, .. Gaps];

    public double Tolerance => All.Max(subject => subject.Study.Tolerance);

    /// <summary>Front speeds at R = 1, from an axis to the diagonal.</summary>
    public Stage Fronts => Dense[0].Stages.Fronts([1], [0, 5, 10, 15, 20, 25, 30, 35, 40, 45]) with
    {
        Name = $"{Dense[0].Name}/{name}/fronts",
    };

    /// <summary>The concentration along the diagonal, when κt = 4π².</summary>
    public Stage Profile =>
        CellRowStage.Of(Dense[0], name, new(1, 1), ProfileCells, [1], [Model.Gaussian, Model.Exact]);

    /// <summary>The coefficients at f = 10, with the cusps cut off at δ = 0.01 as in the paper.</summary>
    public static Stage Trimmed => CuspStages.Trimmed(10, 0.01);

    public ImmutableArray<Stage> Stages =>
    [
        .. new[]
        {
            All.Select(subject => subject.Stages.Eigensolve),
            All.Select(Steep),
            [Ellipse.Stages.Diffusivity, Gaps[^1].Stages.Diffusivity],
            [Tails(Middle), TailRates(Dense[^1]), Fronts, Profile],
            [Trimmed, CuspStages.Nodes, CuspStages.Curves],
            Dense.Select(Tails),
            Gaps.Select(Limit),
        }.SelectMany(stages => stages).DistinctBy(stage => stage.Name),
    ];

    private static Sampling Rays => Sampling.At([0, 45], [Core, 0.03, 0.1, 0.5, 1, 2, 4, Far]);

    /// <summary>f at each whole |p| from 2 on, beyond the range that a medium has by default.</summary>
    public Stage Steep(Subject subject) => subject.Stages.Eigenvalues(
        $"{name}/eigensolve", [.. Enumerable.Range(2, LargestTilt - 1).Select(size => size * subject.Tilt)]);

    /// <summary>g and its models along an axis and the diagonal, from the core to the far tail.</summary>
    public Stage Tails(Subject subject) =>
        subject.Compare(name, Rays, Dense.Contains(subject) ? DenseModels : [Model.Gaussian]);

    /// <summary>The same points, with p = ∇g.</summary>
    public Stage TailRates(Subject subject) => subject.Legendre(name, Rays);

    /// <summary>g and its models near the origin and at |ξ| = 2, for the approach to the dense limit.</summary>
    public Stage Limit(Subject subject) =>
        subject.Compare($"{name}/limit", Sampling.At([0], [Core, 2]), [Model.Network, Model.Asymptotic]);
}
