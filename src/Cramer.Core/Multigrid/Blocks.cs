using System.Runtime.CompilerServices;
using Cramer.Voxels;

namespace Cramer.Multigrid;

/// <summary>The boxes within which aggregates form: pairs of a level's cells along its shortest sides.</summary>
internal sealed class Blocks
{
    /// <summary>A side longer than this times the shortest waits: its links are too weak for the smoother.</summary>
    private const double Squat = 1.5;

    private readonly int width;
    private readonly int height;
    private readonly int shiftX;
    private readonly int shiftY;
    private readonly int shiftZ;

    public Blocks(GridShape cells)
    {
        var shortest = Enumerable.Range(0, 3).Where(axis => cells.Size(axis) > 1).Select(cells.Side)
            .DefaultIfEmpty().Min();
        int Shift(int axis) => cells.Size(axis) > 1 && cells.Side(axis) <= Squat * shortest ? 1 : 0;
        int Size(int axis) => (cells.Size(axis) - 1 >> Shift(axis)) + 1;
        double Side(int axis) => cells.Side(axis) * (1 << Shift(axis));
        (width, height) = (cells.Width, cells.Height);
        (shiftX, shiftY, shiftZ) = (Shift(0), Shift(1), Shift(2));
        Shape = new GridShape(Size(0), Size(1), Size(2), new Vec(Side(0), Side(1), Side(2)), cells.Mirrored);
    }

    /// <summary>The blocks, as the cells of the next level.</summary>
    public GridShape Shape { get; }

    public bool Halves(int axis) => (axis == 0 ? shiftX : axis == 1 ? shiftY : shiftZ) == 1;

    /// <summary>The block that holds a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int cell)
    {
        var (row, x) = Math.DivRem(cell, width);
        var (z, y) = Math.DivRem(row, height);
        return (x >> shiftX) + Shape.Width * ((y >> shiftY) + Shape.Height * (z >> shiftZ));
    }

    /// <summary>0 or 1, as on a chessboard.</summary>
    public int Colour(int block)
    {
        var (row, x) = Math.DivRem(block, Shape.Width);
        var (z, y) = Math.DivRem(row, Shape.Height);
        return (x + y + z) % 2;
    }
}
