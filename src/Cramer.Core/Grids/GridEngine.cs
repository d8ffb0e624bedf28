using LanguageExt;

namespace Cramer.Grids;

/// <summary>The engine for media on a grid.</summary>
internal static class GridEngine
{
    /// <summary>The spectrum that a question starts from.</summary>
    public static Fin<GridSpectrum> First(Medium medium, Settings settings) =>
        Failure.BadInput($"The eigenvalues of images are not available yet.");
}
