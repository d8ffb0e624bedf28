namespace Cramer;

/// <summary>A cube root that is the same on every machine, which <see cref="Math.Cbrt"/> does not promise.</summary>
internal static class CubeRoot
{
    /// <summary>Newton's method on a positive number. It descends from above until rounding stops it.</summary>
    public static double Of(double cube)
    {
        var root = Math.ScaleB(1, Math.ILogB(cube) / 3 + 1);
        while (true)
        {
            var next = root - (root - cube / (root * root)) / 3;
            if (!(next < root)) return root;
            root = next;
        }
    }
}
