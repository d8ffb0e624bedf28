using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>All that differs between discs and spheres, which a study gives in the same ways.</summary>
internal sealed record Ball
{
    public delegate Fin<ImmutableArray<Obstacle>> Packer(
        Lattice lattice, int count, double fraction, double gap, long seed);

    public static Ball Disc { get; } = new()
    {
        Noun = "disc",
        FractionKey = "area_fraction",
        Most = Limits.Obstacles,
        RadiiPerGap = 20,
        Columns = Wanted.Discs,
        Make = Obstacle.Disc,
        Pack = Packing.RandomDiscs,
        Scatter = Packing.FreeDiscs,
    };

    public static Ball Sphere { get; } = new()
    {
        Noun = "sphere",
        FractionKey = "volume_fraction",
        Most = Limits.Solids,
        RadiiPerGap = 100,
        Columns = Wanted.Spheres,
        Make = Obstacle.Sphere,
        Pack = Packing.RandomSpheres,
        Scatter = Packing.FreeSpheres,
    };

    public required string Noun { get; init; }

    public required string FractionKey { get; init; }

    /// <summary>The most in one cell.</summary>
    public required int Most { get; init; }

    /// <summary>
    /// A packing's radius over its default gap. Discs keep well apart, so that no throat is closed. Spheres close none,
    /// and with so wide a gap they would jam before a volume fraction of 0.6.
    /// </summary>
    public required double RadiiPerGap { get; init; }

    /// <summary>The columns of a list: the coordinates, and then the radius.</summary>
    public required ImmutableArray<Wanted> Columns { get; init; }

    public required Func<Vec, double, Fin<Obstacle>> Make { get; init; }

    /// <summary>Places them at random, with a gap between them.</summary>
    public required Packer Pack { get; init; }

    /// <summary>Places them independently, given their count, fraction and seed.</summary>
    public required Func<Lattice, int, double, long, Fin<ImmutableArray<Obstacle>>> Scatter { get; init; }

    public int Dimensions => Columns.Length - 1;

    public string Plural => $"{Noun}s";

    public string[] KeysOfPacking => [FractionKey, "min_gap", "seed"];

    public double[] Coordinates(Vec point) => Dimensions == 2 ? [point.X, point.Y] : [point.X, point.Y, point.Z];
}
