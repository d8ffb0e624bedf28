using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Models;

/// <summary>What the solver needs of a model. Its arguments have been checked.</summary>
internal interface IModel
{
    /// <summary>What is known of this model's f before any solve.</summary>
    Traits Traits { get; }

    /// <summary>The same, with whatever else is worth computing before a search over p.</summary>
    Traits Informed => Traits;

    Fin<Diffusivity> Diffusivity();

    Fin<Dispersion> Dispersion();

    Fin<ImmutableArray<Answer>> Answers(Questions questions);

    Fin<ImmutableArray<Answer>> Rates(ImmutableArray<Vec> velocities);

    Fin<Observed> Observe(Release release);
}

/// <summary>What an engine's model gives besides, since it has eigenfunctions.</summary>
internal interface IEngineModel : IModel
{
    /// <summary>The time from which theories of long times hold, for a release at a source.</summary>
    Fin<double> EarliestTime(Vec source);

    Fin<ImmutableArray<Tilt>> Tilts(Vec source, ImmutableArray<Vec> tilts);

    /// <summary>The mode at a tilt, with its eigenfunction.</summary>
    Fin<Mode> WithFunction(Vec p);
}
