using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Models;

/// <summary>What <see cref="Solver"/> needs of a model. Its arguments have been checked, and are not empty.</summary>
internal interface IModel
{
    Fin<Diffusivity> Diffusivity();

    Fin<Answer[]> Answers(Questions questions);

    Fin<Answer[]> Rates(ImmutableArray<Vec> velocities);

    Fin<ImmutableArray<Concentration>> Concentrations(Release release);
}
