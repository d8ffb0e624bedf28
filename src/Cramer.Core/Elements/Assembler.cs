using System.Runtime.InteropServices;
using Cramer.Kernels;
using Cramer.Meshing;
using Cramer.Operators;

namespace Cramer.Elements;

/// <summary>Integrates weak forms over each curved triangle.</summary>
internal sealed class Assembler(
    Mesh mesh, int order, ImmutableArray<Form> forms, Settings settings, IVelocity? velocity = null, Tips? tips = null)
    : ILaneJob<ImmutableArray<ImmutableArray<double>>>
{
    public static ElementMatrices Assemble(Mesh mesh, int order, Pencil pencil, Settings settings)
    {
        var tips = Tips.Of(mesh, pencil.Conductivities);
        var assembler = new Assembler(mesh, order, pencil.Forms, settings, pencil.Velocity, tips);
        return new ElementMatrices(pencil, order, assembler.RunWidest());
    }

    /// <summary>For each form, one element's block after another.</summary>
    public ImmutableArray<ImmutableArray<double>> Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        var entries = Basis.Size(order) * Basis.Size(order);
        var reference = new ReferenceSamples(order);
        var walls = forms.Any(form => form.Support == Support.Walls) ? new WallIntegrator(mesh, order) : null;

        // Every entry will be written, so the threads that write are the first to touch the pages.
        var matrices = new double[forms.Length][];
        for (var k = 0; k < matrices.Length; k++)
            matrices[k] = GC.AllocateUninitializedArray<double>(checked(entries * mesh.Triangles.Length));

        settings.InParallel(mesh.Triangles.Length, () => new Integrator<T>(reference), (triangle, plain) =>
        {
            var tip = tips?[triangle];
            var integrator = tip is null ? plain : new Integrator<T>(reference.For(tip));
            integrator.MoveTo(mesh, triangle);
            if (velocity is not null) integrator.Sample(velocity, mesh.Map(triangle).At(1.0 / 3, 1.0 / 3));
            for (var k = 0; k < forms.Length; k++)
            {
                var block = matrices[k].AsSpan(triangle * entries, entries);
                if (forms[k].Support == Support.Walls) walls?.Integrate(forms[k], triangle, tip, block);
                else integrator.Integrate(forms[k], block);
            }
        });
        return [.. matrices.Select(ImmutableCollectionsMarshal.AsImmutableArray)];
    }
}
