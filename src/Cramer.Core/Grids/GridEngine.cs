using Cramer.Media;
using Cramer.Multigrid;
using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Grids;

/// <summary>The engine for media on a grid.</summary>
internal static class GridEngine
{
    /// <summary>The spectrum that a question starts from.</summary>
    public static Fin<GridSpectrum> First(Medium medium, Settings settings) =>
        Conduction.Of(((ImageGeometry)medium.Geometry).Grid, settings).Map(solved => new GridSpectrum(
            Operator.Of(medium).Traits,
            settings,
            new Mode(default, 0, default, solved.Error)
            {
                Hessian = 2 * medium.Diffusivity / medium.Capacity * solved.Conductivity,
            }));
}
