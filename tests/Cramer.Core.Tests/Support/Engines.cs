using Cramer.Elements;
using Cramer.Operators;
using Cramer.Plane;

namespace Cramer.Tests;

internal static class Engines
{
    public static PlaneEngine Engine(this Medium medium, Settings settings) => new(Operator.Of(medium), settings);

    /// <summary>On the first mesh, at the first order or another.</summary>
    public static PlaneSpectrum Spectrum(this Medium medium, Settings settings, int? order = null) =>
        medium.FirstMesh(settings)
            .Bind(mesh => medium.Engine(settings).On(mesh, order ?? Refinement.FirstOrder(settings)))
            .ThrowIfFail();
}
