using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Models;

/// <summary>What the solver needs of a model. Its arguments have been checked.</summary>
internal interface IModel
{
    Fin<Diffusivity> Diffusivity();

    Fin<Dispersion> Dispersion();

    Fin<ImmutableArray<Answer>> Answers(Questions questions);

    Fin<ImmutableArray<Answer>> Rates(ImmutableArray<Vec> velocities);

    Fin<Observed> Observe(Release release);
}
