using Cramer.Kernels;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// The functions of some sampled modes, and the eigenproblem within their span. They are in single precision, since
/// any function serves as long as its matrices are exact.
/// </summary>
internal sealed record ModeBasis(Discretisation Cell, ImmutableArray<float[]> Functions, Projection Projection)
{
    public static ModeBasis Empty(Discretisation cell) => new(cell, [], Projection.Empty);

    /// <summary>The value of each function at a point, or null inside an obstacle.</summary>
    public ImmutableArray<double>? ValuesAt(Vec point) => Cell.ProbeAt(point) is { } probe
        ? ImmutableArray.CreateRange(Functions, function => probe.Read(unknown => function[unknown]))
        : null;

    public ModeBasis With(IReadOnlyList<Mode> samples, PlaneEngine engine)
    {
        ImmutableArray<float[]> functions =
            [.. Functions.IsEmpty ? [Constant()] : Functions, .. samples.SelectMany(sample => sample.Span)];
        var parts = new Enlargement(Cell, Projection, Functions.Length, functions, engine).RunWidest();
        var kept = Projection.Samples.AddRange(samples.Select(sample => sample with { Span = [] }));
        return new ModeBasis(Cell, functions, new Projection(kept, parts));
    }

    private float[] Constant()
    {
        var one = new float[Cell.Unknowns];
        one.AsSpan(0, Cell.Mesh.Vertices.Length).Fill(1);
        return one;
    }
}
