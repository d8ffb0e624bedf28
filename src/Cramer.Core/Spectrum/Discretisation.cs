using System.Runtime.Intrinsics;
using Cramer.Elements;
using Cramer.LinearAlgebra;
using Cramer.Meshing;

namespace Cramer.Spectrum;

/// <summary>A mesh with its matrices, analysed once for every p.</summary>
internal sealed class Discretisation
{
    public Discretisation(Mesh mesh, ElementMatrices matrices, Settings settings)
    {
        (Mesh, Matrices, Numbering) = (mesh, matrices, Numbering.Of(mesh, matrices.Order));
        (Symbolic, Tails) = (Symbolic.Analyse(mesh, Numbering), Tails.Of(mesh, matrices, settings));
    }

    public Mesh Mesh { get; }

    public ElementMatrices Matrices { get; }

    public Numbering Numbering { get; }

    public Symbolic Symbolic { get; }

    public Tails Tails { get; }

    public int Order => Matrices.Order;

    public int Unknowns => Numbering.Count;

    public static Discretisation Of(Mesh mesh, int order, Settings settings) =>
        new(mesh, Assembler.Assemble(mesh, order, settings), settings);

    public Probe ProbeAt((int Triangle, Vec Reference) place) =>
        Probe.At(Mesh, Order, Numbering, place.Triangle, place.Reference);

    /// <summary>Runs a job on some number of problems, in the widest lanes that they fill and that memory allows.</summary>
    public TResult InLanes<TResult>(ILaneJob<TResult> job, int problems)
    {
        const long MostEntries = 4_000_000;
        return Symbolic.Entries > MostEntries || (problems <= 2 && Symbolic.Entries > MostEntries / 10) ? job.Run<OneLane>()
            : Vector512.IsHardwareAccelerated ? job.Run<EightLanes>()
            : job.Run<PortableLanes>();
    }
}
