using Cramer.Meshing.Import;
using static System.FormattableString;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// The sections of MSH 2.2 and 4.1 that describe triangles. A fault throws <see cref="FormatException"/>.
/// </summary>
internal sealed class MshParser(MshCursor cursor)
{
    public const int MostTriangles = 500_000;

    /// <summary>Far beyond any choice of units, and small enough that areas cannot overflow.</summary>
    private const double FarthestNode = 1e30;

    /// <summary>How far a node may lie off the plane, relative to its coordinates: rounding, and no more.</summary>
    private const double Flatness = 1e-9;

    /// <summary>A periodic link's transformation is a 4 by 4 matrix.</summary>
    private const int AffineEntries = 16;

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
            if (name is not ['$', ..]) throw Fault($"Expected the name of a section, not {Mistake.Quote(name)}.");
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
            throw Fault($"This is not a Gmsh mesh, which starts with $MeshFormat. Make one with: gmsh -2 cell.geo");
        var version = cursor.Word();
        if (version is not ("2" or "2.0" or "2.1" or "2.2" or "4.1"))
        {
            const string advice = "Save it with -format msh41 or -format msh22.";
            throw Fault($"MSH version {Mistake.Quote(version)} is not read. {advice}");
        }
        var binary = cursor.Whole() != 0;
        var wordSize = cursor.Whole();
        cursor.SkipLine();
        cursor.IsBinary = binary;

        // A binary file goes on with the number 1, which shows its byte order.
        if (binary && (cursor.Int() != 1 || wordSize != sizeof(long)))
            throw Fault($"This binary mesh comes from another kind of machine. Save it as text.");
        cursor.Expect("$EndMeshFormat");
        return (version == "4.1", binary);
    }

    private void NodeList(bool parametric)
    {
        for (var count = ListLength(); count > 0; count--)
        {
            Node(cursor.Int(), parameters: 0);
            if (!parametric) continue;
            var dimension = cursor.Int();
            SkipEntityTag();

            // A node on a curve has one parameter, on a surface two, and in a volume none.
            Skip(dimension % 3, cursor.Real);
        }
    }

    private void NodeBlocks()
    {
        for (var blocks = BlockCount(); blocks > 0; blocks--)
        {
            var dimension = cursor.Int();
            SkipEntityTag();
            var isParametric = cursor.Int() != 0;
            var count = cursor.Size();
            var tags = new List<long>();
            while (tags.Count < count) tags.Add(cursor.Size());
            foreach (var tag in tags) Node(tag, isParametric ? dimension : 0);
        }
    }

    private void Node(long tag, int parameters)
    {
        var at = new Vec(cursor.Real(), cursor.Real());
        var z = cursor.Real();
        Skip(parameters, cursor.Real);
        if (!(at.Length <= FarthestNode) || !double.IsFinite(z)) throw Fault($"Node {tag} has no finite place.");
        height ??= z;
        if (Math.Abs(z - height.Value) > Flatness * (at.Length + Math.Abs(z)))
        {
            const string advice = "Draw the cell in the x-y plane.";
            throw Fault($"Node {tag} has z = {z:G6}, and the first has z = {height:G6}. {advice}");
        }
        if (!nodes.TryAdd(tag, new SheetNode(tag, at))) throw Fault($"Node {tag} is given twice.");
    }

    private void ElementList()
    {
        var left = ListLength();
        while (left > 0) left -= cursor.IsBinary ? ElementRun() : LoneElement();
    }

    // In binary, a run of elements shares a type and a count of labels. This gives the number of elements read.
    private int ElementRun()
    {
        var type = cursor.Int();
        var count = cursor.Int();
        var labels = cursor.Int();
        for (var k = 0; k < count; k++) LabelledElement(cursor.Int(), type, labels);
        return Math.Max(count, 0);
    }

    // As text, each element has its own.
    private int LoneElement()
    {
        LabelledElement(tag: cursor.Int(), type: cursor.Int(), labels: cursor.Int());
        return 1;
    }

    private void LabelledElement(int tag, int type, int labels)
    {
        Skip(labels, cursor.Int);
        Element(tag, type, () => cursor.Int());
    }

    private void ElementBlocks()
    {
        for (var blocks = BlockCount(); blocks > 0; blocks--)
        {
            _ = cursor.Int(); // The dimension, which the type implies.
            SkipEntityTag();
            var type = cursor.Int();
            for (var count = cursor.Size(); count > 0; count--) Element(cursor.Size(), type, cursor.Size);
        }
    }

    private void Element(long tag, int type, Func<long> nodeTag)
    {
        if (type == Point || Lines.Contains(type))
        {
            var nodeCount = type == Point ? 1 : Array.IndexOf(Lines, type) + 2;
            Skip(nodeCount, nodeTag);
            return;
        }
        var order = Math.Max(Array.IndexOf(Triangles, type), Array.IndexOf(HollowTriangles, type)) + 1;
        if (order == 0)
        {
            const string advice = "Mesh with -2, and without Recombine.";
            throw Fault($"Element {tag} has type {type}, and only triangles are read. {advice}");
        }
        if (Facets.Count == MostTriangles)
            throw Fault($"The mesh is too large: the limit is {MostTriangles} triangles.");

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
            // The dimension, the entity, and the entity that it copies.
            Skip(3, cursor.Int);
            if (modern) Skip(cursor.Size(), cursor.Real);
            else if (cursor.Accept("Affine")) Skip(AffineEntries, cursor.Real);

            var pairs = cursor.Size();
            for (var pair = 0; pair < pairs; pair++)
            {
                var copy = nodes.GetValueOrDefault(cursor.Size());
                var original = nodes.GetValueOrDefault(cursor.Size());
                if (pair == 0 && copy is not null && original is not null) Translations.Add(copy.At - original.At);
            }
        }
    }

    private SheetNode Known(long tag) =>
        nodes.GetValueOrDefault(tag) ?? throw Fault($"An element uses node {tag}, which is not among the nodes.");

    private long ListLength()
    {
        var count = cursor.Whole();
        cursor.SkipLine();
        return count;
    }

    private long BlockCount()
    {
        var blocks = cursor.Size();
        // The count of items, and their least and greatest tags.
        Skip(3, cursor.Size);
        return blocks;
    }

    private void SkipEntityTag() => cursor.Int();

    private static FormatException Fault(FormattableString message) => new(Invariant(message));

    private static void Skip<T>(long count, Func<T> field)
    {
        for (; count > 0; count--) field();
    }
}
