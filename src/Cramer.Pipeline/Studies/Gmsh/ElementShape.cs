namespace Cramer.Pipeline.Studies;

/// <summary>What one of Gmsh's element types is.</summary>
/// <param name="Corners">1 for a point, 2 for a line, 3 for a triangle and 4 for a quadrangle.</param>
/// <param name="Order">The degree of its sides.</param>
/// <param name="InnerNodes">How many nodes follow those of its corners and sides.</param>
internal sealed record ElementShape(int Corners, int Order, int InnerNodes)
{
    private const int Point = 15;

    // The types, by order from 1.
    private static readonly int[] Lines = [1, 8, 26, 27, 28, 62, 63, 64, 65, 66];
    private static readonly int[] Triangles = [2, 9, 21, 23, 25, 42, 43, 44, 45, 46];
    private static readonly int[] HollowTriangles = [2, 9, 20, 22, 24, 52, 53, 54, 55, 56];
    private static readonly int[] Quadrangles = [3, 10, 36, 37, 38, 47, 48, 49, 50, 51];
    private static readonly int[] HollowQuadrangles = [3, 16, 39, 40, 41, 57, 58, 59, 60, 61];

    /// <summary>The shape of a type, or null if it does not lie in a plane.</summary>
    public static ElementShape? Of(int type)
    {
        ElementShape? Among(int[] types, int corners, Func<int, int> innerNodes) =>
            Array.IndexOf(types, type) + 1 is > 0 and var order ? new(corners, order, innerNodes(order)) : null;

        return Among(Triangles, 3, order => (order - 1) * (order - 2) / 2)
            ?? Among(HollowTriangles, 3, _ => 0)
            ?? Among(Quadrangles, 4, order => (order - 1) * (order - 1))
            ?? Among(HollowQuadrangles, 4, _ => 0)
            ?? Among(Lines, 2, order => order - 1)
            ?? Among([Point], 1, _ => 0);
    }
}
