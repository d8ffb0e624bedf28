using System.Runtime.CompilerServices;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Cli.Shell;

/// <summary>
/// The portable build compiles much of the grid engine when it is first called, while all other threads wait. So a
/// spare thread solves a tiny image during the reading of the user's. Nothing waits for it, or uses what it finds.
/// </summary>
internal static class Rehearsal
{
    /// <summary>Enough for the cycle to have several levels.</summary>
    private const int Side = 8;

    /// <summary>One voxel in so many is solid, which leaves the pores connected but not straight.</summary>
    private const int SolidEvery = 5;

    public static void Start(int threads)
    {
        if (threads > 1 && RuntimeFeature.IsDynamicCodeCompiled) _ = Task.Run(Run);
    }

    private static void Run()
    {
        var phases = new byte[Side * Side * Side];
        for (var voxel = 0; voxel < phases.Length; voxel++) phases[voxel] = (byte)(voxel % SolidEvery == 0 ? 0 : 1);
        _ = Digest.Of(phases);
        _ = from image in Image.Of(Side, Side, Side, [.. phases])
            from medium in Medium.Of(image)
            from result in new Solver(medium, settings: new Settings { Threads = 1 }).Diffusivity()
            select DiffusivityTable.Parts(result, medium.UsualTolerance);
    }
}
