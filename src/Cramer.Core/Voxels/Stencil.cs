using System.Runtime.CompilerServices;

namespace Cramer.Voxels;

/// <summary>Finds the neighbours of the cells of a grid, quickly if the cells come row by row.</summary>
internal unsafe struct Stencil(GridShape shape)
{
    private readonly int width = shape.Width;
    private fixed int inRow[6];
    private fixed int acrossEdge[6];
    private int rowStart = -shape.Width;
    private int rowEdges;
    private int cell;

    /// <summary>A bit for each face of the present cell that lies on the outside of the box.</summary>
    public int Edges { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(int next)
    {
        if ((uint)(next - rowStart) >= (uint)width) EnterRow(next / width);
        cell = next;
        var x = next - rowStart;
        Edges = rowEdges | (x == 0 ? 1 : 0) | (x == width - 1 ? 2 : 0);
    }

    /// <summary>The cell across a face. Across a mirror that is the present cell itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Neighbour(int face) => cell + ((Edges >> face & 1) == 0 ? inRow[face] : acrossEdge[face]);

    private void EnterRow(int row)
    {
        if (rowStart < 0) Measure();
        rowStart = row * width;
        var (z, y) = Math.DivRem(row, shape.Height);
        rowEdges = (y == 0 ? 4 : 0) | (y == shape.Height - 1 ? 8 : 0);
        if (shape.Depth > 1) rowEdges |= (z == 0 ? 16 : 0) | (z == shape.Depth - 1 ? 32 : 0);
    }

    private void Measure()
    {
        for (var face = 0; face < 6; face++)
        {
            var axis = face / 2;
            inRow[face] = (face % 2 == 0 ? -1 : 1) * shape.Stride(axis);
            acrossEdge[face] = shape.IsMirrored(axis) ? 0 : -inRow[face] * (shape.Size(axis) - 1);
        }
    }
}
