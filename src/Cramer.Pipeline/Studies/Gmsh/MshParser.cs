using Cramer.Meshing.Import;
using static System.FormattableString;

namespace Cramer.Pipeline.Studies;

/// <summary>The sections of MSH 2.2 and 4.1 that describe triangles. A fault throws <see cref="FormatException"/>.</summary>
internal sealed class MshParser(MshCursor cursor)
{
    public const int MostTriangles = 500_000;

    // Gmsh's element types, by order from 1.
    private static readonly int[] Lines = [1, 8, 26, 27, 28, 62, 63, 64, 65, 66];
    private static readonly int[] Triangles = [2, 9, 21, 23, 25, 42, 43, 44, 45, 46];
    private static readonly int[] HollowTriangles = [2, 9, 20, 22, 24, 52, 53, 54, 55, 56];
    private const int Point = 15;

    private readonly Dictionary<long, SheetNode> nodes = [];
    private double? height;

    public List<Facet> Facets { get; } = [];

    /// <summary>The translations between the nodes that the file declares periodic.</summary>
    public List<Vec> Translations { get; } = [];

    public void Read()
    {
        var (modern, binary) = Format();
        for (string name; (name = cursor.Word()) != "";)
        {
            if (name is not ['$', ..]) throw new FormatException($"Expected the name of a section, not {Mistake.Quote(name)}.");
            Action? section = name.ToUpperInvariant() switch
            {
                "$NODES" => modern ? NodeBlocks : () => NodeList(parametric: false),
                "$PARAMETRICNODES" => () => NodeList(parametric: true),
                "$ELEMENTS" => modern ? ElementBlocks : ElementList,
                "$PERIODIC" => () => Periodic(modern),
                _ => null,
            };
            if (section is null)
            {
                cursor.SkipPast($"$End{name[1..]}");
                continue;
            }
            cursor.SkipLine();
            cursor.IsBinary = binary;
            section();
            cursor.Expect($"$End{name[1..]}");
        }
    }

    private (bool Modern, bool Binary) Format()
    {
        if (!cursor.Accept("$MeshFormat"))
            throw new FormatException("This is not a Gmsh mesh, which starts with $MeshFormat. Make one with: gmsh -2 cell.geo");
        var version = cursor.Word();
        if (version is not ("2" or "2.0" or "2.1" or "2.2" or "4.1"))
            throw new FormatException(
                $"MSH version {Mistake.Quote(version)} is not read. Save it with -format msh41 or -format msh22.");
        var (binary, wordSize) = (cursor.Whole() != 0, cursor.Whole());
        cursor.SkipLine();
        cursor.IsBinary = binary;
        if (binary && (cursor.Int() != 1 || wordSize != 8))
            throw new FormatException("This binary mesh comes from another kind of machine. Save it as text.");
        cursor.Expect("$EndMeshFormat");
        return (version == "4.1", binary);
    }

    private void NodeList(bool parametric)
    {
        for (var count = ListLength(); count > 0; count--)
        {
            Node(cursor.Int(), 0);
            if (!parametric) continue;
            var (dimension, _) = (cursor.Int(), cursor.Int());
            Skip(dimension % 3, cursor.Real);
        }
    }

    private void NodeBlocks()
    {
        for (var blocks = BlockCount(); blocks > 0; blocks--)
        {
            var (dimension, _, parametric, count) = (cursor.Int(), cursor.Int(), cursor.Int(), cursor.Size());
            var tags = new List<long>();
            while (tags.Count < count) tags.Add(cursor.Size());
            foreach (var tag in tags) Node(tag, parametric == 0 ? 0 : dimension);
        }
    }

    private void Node(long tag, int parameters)
    {
        var (at, z) = (new Vec(cursor.Real(), cursor.Real()), cursor.Real());
        Skip(parameters, cursor.Real);
        if (!(at.Length <= 1e30) || !double.IsFinite(z)) throw new FormatException(Invariant($"Node {tag} has no finite place."));
        if (Math.Abs(z - (height ??= z)) > 1e-9 * (at.Length + Math.Abs(z)))
            throw new FormatException(
                Invariant($"Node {tag} has z = {z:G6}, and the first has z = {height:G6}. Draw the cell in the x-y plane."));
        if (!nodes.TryAdd(tag, new SheetNode(tag, at))) throw new FormatException(Invariant($"Node {tag} is given twice."));
    }

    private void ElementList()
    {
        for (var left = ListLength(); left > 0;)
        {
            // As text, each element has its own type and count of labels. In binary, a run of elements shares them.
            var (type, run, labels) = cursor.IsBinary ? (cursor.Int(), cursor.Int(), cursor.Int()) : (0, 1, 0);
            for (; run > 0; run--, left--)
            {
                var tag = cursor.Int();
                if (!cursor.IsBinary) (type, labels) = (cursor.Int(), cursor.Int());
                Skip(labels, cursor.Int);
                Element(tag, type, () => cursor.Int());
            }
        }
    }

    private void ElementBlocks()
    {
        for (var blocks = BlockCount(); blocks > 0; blocks--)
        {
            var (_, _, type, count) = (cursor.Int(), cursor.Int(), cursor.Int(), cursor.Size());
            for (; count > 0; count--) Element(cursor.Size(), type, cursor.Size);
        }
    }

    private void Element(long tag, int type, Func<long> nodeTag)
    {
        if (type == Point || Lines.Contains(type))
        {
            Skip(Array.IndexOf(Lines, type) + 2, nodeTag);
            return;
        }
        var order = Math.Max(Array.IndexOf(Triangles, type), Array.IndexOf(HollowTriangles, type)) + 1;
        if (order == 0)
            throw new FormatException(
                Invariant($"Element {tag} has type {type}, and only triangles are read. Mesh with -2, and without Recombine."));
        if (Facets.Count == MostTriangles)
            throw new FormatException(Invariant($"The mesh is too large: the limit is {MostTriangles} triangles."));

        // Gmsh lists the corners, then each side's nodes, then the inner ones, which do not change the outline.
        var ring = new SheetNode[3 * order];
        for (var corner = 0; corner < 3; corner++) ring[corner * order] = Known(nodeTag());
        for (var k = 0; k < ring.Length; k++) ring[k] ??= Known(nodeTag());
        Skip(Triangles.Contains(type) ? (order - 1) * (order - 2) / 2 : 0, nodeTag);
        Facets.Add(new Facet(tag, [.. ring]));
    }

    private void Periodic(bool modern)
    {
        cursor.IsBinary &= modern;
        for (var links = cursor.Size(); links > 0; links--)
        {
            Skip(3, cursor.Int);
            Skip(modern ? cursor.Size() : cursor.Accept("Affine") ? 16 : 0, cursor.Real);
            for (var (pair, pairs) = (0, cursor.Size()); pair < pairs; pair++)
            {
                var (copy, original) = (nodes.GetValueOrDefault(cursor.Size()), nodes.GetValueOrDefault(cursor.Size()));
                if (pair == 0 && copy is not null && original is not null) Translations.Add(copy.At - original.At);
            }
        }
    }

    private SheetNode Known(long tag) =>
        nodes.GetValueOrDefault(tag)
        ?? throw new FormatException(Invariant($"An element uses node {tag}, which is not among the nodes."));

    private long ListLength()
    {
        var count = cursor.Whole();
        cursor.SkipLine();
        return count;
    }

    private long BlockCount()
    {
        var blocks = cursor.Size();
        Skip(3, cursor.Size);
        return blocks;
    }

    private static void Skip<T>(long count, Func<T> field)
    {
        for (; count > 0; count--) field();
    }
}
