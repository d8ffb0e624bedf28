using Cramer.Media;
using Cramer.Pipeline.Studies;

namespace Cramer.Tests.Studies;

/// <summary>A study folder for the files of tests/images, which other programs wrote.</summary>
public abstract class ImageFolder : StudyFolder
{
    protected const int Width = 37;
    protected const int Height = 21;
    protected const int Depth = 5;

    /// <summary>What every file holds, from 0 to 2. See tests/images/make.py.</summary>
    protected static int Label(int x, int y, int z) => (x / 3 + 2 * (y / 2) + z * z + x * y / 50) % 3;

    protected static byte[] Voxels(Range xs, Range ys, Range zs, Func<int, int> of) =>
    [
        .. from z in Enumerable.Range(0, Depth).ToArray()[zs]
           from y in Enumerable.Range(0, Height).ToArray()[ys]
           from x in Enumerable.Range(0, Width).ToArray()[xs]
           select (byte)of(Label(x, y, z)),
    ];

    protected static byte[] Fixture(string name) => File.ReadAllBytes(Repository.PathOf("tests", "images", name));

    internal static Image ImageOf(Case one) => ((ImageGeometry)one.Medium.Geometry).Image;

    internal static Image ImageOf(Study study) => ImageOf(study.Cases.Single());

    /// <summary>Copies a file in, and gives the text of a study of it.</summary>
    protected string Of(string name, string keys)
    {
        Write(name, Fixture(name));
        return $"[image]\nfile = \"{name}\"\n{keys}";
    }
}
