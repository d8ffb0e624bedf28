using Cramer.Asymptotics;
using Cramer.Flows;
using Cramer.Grids;
using Cramer.Kernels;
using Cramer.Media;
using Cramer.Operators;
using Cramer.Plane;
using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Models;

/// <summary>What earlier stages of a pipeline have already computed.</summary>
internal sealed record Precomputed(Discretisation? Cell, ImmutableArray<Mode> Guides, CuspTable? Cusps)
{
    public static Precomputed Nothing => new(null, [], null);

    public StokesSolution? Flow { get; init; }

    /// <summary>Whether the elements are to interpolate between true solves.</summary>
    public bool Interpolates { get; init; }

    /// <summary>Modes that were sampled on <see cref="Cell"/>.</summary>
    public StoredProjection? Samples { get; init; }
}

/// <summary>Puts a solver's questions to its model: a theory, or the engine that suits the medium's geometry.</summary>
/// <param name="medium">The medium.</param>
/// <param name="model">The model.</param>
/// <param name="settings">The settings.</param>
/// <param name="stored">What need not be computed again.</param>
/// <param name="homogenised">Computes the gaussian model.</param>
internal sealed class Backend(
    Medium medium, Model model, Settings settings, Precomputed stored, Func<Fin<Gaussian>> homogenised)
{
    /// <summary>The flow is solved for when a question first needs it, and then kept.</summary>
    private readonly Lazy<Fin<Physics>> physics =
        new(() => Physics.Of(medium, settings, stored.Flow), LazyThreadSafetyMode.PublicationOnly);

    public Fin<Physics> Physical => physics.Value;

    /// <summary>If the flow fails, so does the question, and the still medium's traits serve until then.</summary>
    public Traits Traits => Physical.Match(own => own.Operator, _ => Operator.Of(medium.Still)).Traits;

    /// <summary>Refuses bad settings and a blocked image, and in the plane any vector with a third component.</summary>
    public Fin<Unit> Admits(params ImmutableArray<Vec> vectors) => settings.Checked().Bind(valid =>
    {
        medium.Geometry.Explore(valid);
        return medium.Geometry.Regions == 0
            ? Failure.BadInput($"{Failure.Blocked}: every pore is sealed.")
            : Admissible.InSpaceOf(medium.Dimensions, vectors);
    });

    public Fin<T> Ask<T>(Func<IModel, Fin<T>> question) => model switch
    {
        Model.Numerical => AskEngine(question),
        Model.Exact when medium.Plane is null => Theories.NotOnGrid(model),
        Model.Exact =>
            Failure.BadInput(
                $"The exact model gives only concentrations and arrivals.",
                "For all else the numerical model is exact."),
        _ => OpenTheory().Bind(theory => question(new TheoryModel(medium, Traits, theory, settings.Tolerance))),
    };

    /// <summary>For the questions that the exact model answers too.</summary>
    public Fin<T> AskOfTheta<T>(Func<IModel, Fin<T>> question) =>
        model == Model.Exact && medium.Plane is not null ? AskEngine(question) : Ask(question);

    /// <summary>The one place where the engine is picked.</summary>
    public Fin<T> AskEngine<T>(Func<IEngineModel, Fin<T>> question) => Admits().Bind(_ => medium.Geometry switch
    {
        ImageGeometry => AskNetwork(question),
        SolidGeometry solids => question(ModelOf(LadderSpectrum.First(new GridLadder(medium, solids, settings)))),
        _ => AskElements(question),
    });

    /// <summary>Asks the medium's own grid, and takes no account of that grid's error.</summary>
    public Fin<T> AskNetwork<T>(Func<IEngineModel, Fin<T>> question) =>
        Admits().Bind(_ => GridEngine.First(medium, settings)).Bind(first => question(ModelOf(first)));

    /// <summary>Asks the finite elements. Scratch memory lasts as long as one question.</summary>
    public Fin<T> AskElements<T>(Func<NumericalModel<PlaneSpectrum>, Fin<T>> question)
    {
        using var pool = new BlockPool();
        return
            from own in Physical
            let engine = PlaneEngine.For(own, settings, pool) with { Interpolates = stored.Interpolates }
            from first in stored.Cell is { } cell
                ? new PlaneSpectrum(engine, cell, stored.Samples)
                : engine.First(medium)
            from answer in question(new NumericalModel<PlaneSpectrum>(
                medium, first, stored.Guides, model == Model.Exact ? Concentrations.Exact : null))
            select answer;
    }

    private NumericalModel<T> ModelOf<T>(T first)
        where T : IRefinable<T> => new(medium, first, stored.Guides, exact: null);

    private Fin<Theory> OpenTheory() => model == Model.Gaussian
        ? homogenised().Map<Theory>(gaussian => gaussian)
        : Theories.Of(model, medium, () => stored.Cusps ?? CuspTable.Compute(settings));
}
