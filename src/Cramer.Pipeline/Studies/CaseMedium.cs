using Cramer.Media;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// A case's medium, and what planning needs to know of it. One that can be made again is held only while it is in use,
/// so a sweep over many large images takes the memory of a few.
/// </summary>
internal sealed class CaseMedium(Medium medium, Func<Fin<Medium>>? again = null)
{
    private readonly Medium? held = again is null ? medium : null;
    private readonly WeakReference<Medium> inUse = new(medium);
    private readonly Lock gate = new();

    public int Dimensions { get; } = medium.Dimensions;

    public bool IsStill { get; } = medium.IsStill;

    public bool HasFlow { get; } = medium.Flow is not null;

    public bool HasGrains { get; } = medium.HasGrains;

    public bool IsOnGrid { get; } = medium.Plane is null;

    public Symmetry Symmetry { get; } = medium.Symmetry;

    /// <summary>An image's shape, and the share of its voxels that are not solid. Null for any other medium.</summary>
    public (GridShape Shape, double OpenShare)? Voxels { get; } = medium.Geometry is ImageGeometry { Image: var image }
        ? (image.Shape, 1 - (double)image.Phases.AsSpan().Count(PhaseGrid.Solid) / image.Shape.Cells)
        : null;

    /// <summary>It fails only if the medium's file has changed since the study was read.</summary>
    public Fin<Medium> Get()
    {
        if (held is not null) return held;
        lock (gate)
        {
            if (inUse.TryGetTarget(out var current)) return current;
            var made = again!();
            made.IfSucc(inUse.SetTarget);
            return made;
        }
    }

    /// <summary>Does some work, and keeps the medium at hand until that ends.</summary>
    public Fin<T> Using<T>(Func<Medium, Fin<T>> work) => Get().Bind(current =>
    {
        var result = work(current);
        GC.KeepAlive(current);
        return result;
    });
}
