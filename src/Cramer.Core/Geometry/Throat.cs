namespace Cramer.Geometry;

/// <summary>A place where the distance between two outlines, or two parts of one, has a local minimum.</summary>
/// <param name="First">The first obstacle.</param>
/// <param name="Here">The parameter on its outline.</param>
/// <param name="Second">The second obstacle, perhaps the same.</param>
/// <param name="There">The parameter on its outline.</param>
/// <param name="Image">The cell of the second obstacle's image.</param>
/// <param name="Width">The distance. Where it is too small to mesh, any value that is too small.</param>
internal sealed record Throat(int First, double Here, int Second, double There, Cell Image, double Width);
