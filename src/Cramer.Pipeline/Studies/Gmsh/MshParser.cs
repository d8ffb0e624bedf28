using Cramer.Meshing.Import;
using static System.FormattableString;
using static Cramer.Pipeline.Studies.MshCursor;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// The sections of MSH 2.2, 4.0 and 4.1 that describe a plane mesh. A fault throws <see cref="FormatException"/>.
/// </summary>
internal sealed class MshParser(MshCursor cursor, string file)
{
    public const int MostTriangles = 500_000;

    /// <summary>Far beyond any choice of units, and small enough that areas cannot overflow.</summary>
    private const double FarthestNode = 1e30;

    /// <summary>How far a node may lie off the plane, relative to its coordinates: rounding, and no more.</summary>
    private const double Flatness = 1e-9;

    /// <summary>A periodic link's transformation is a 4 by 4 matrix.</summary>
    private const int AffineEntries = 16;

    private readonly Dictionary<long, SheetNode> nodes = [];
    private readonly MshEntities entities = new(cursor);
    private readonly List<(Facet Facet, int Surface)> elements = [];
    private double? height;
    private MshLayout layout;

    private enum MshLayout
    {
        Version2,
        Version40,
        Version41,
    }

    public IReadOnlyDictionary<int, string> GroupNames => entities.Names;

    public bool HasGroups => elements.Exists(element => !element.Facet.Labels.IsEmpty);

    /// <summary>The triangles. Their labels are their physical groups or, if there are none, their surfaces.</summary>
    public ImmutableArray<Facet> Facets() => Facet.Merged(HasGroups
        ? elements.Select(element => element.Facet)
        : elements.Select(element => element.Facet with { Labels = element.Surface > 0 ? [element.Surface] : [] }));

    /// <summary>The translations between the nodes that the file declares periodic.</summary>
    public List<Vec> Translations { get; } = [];

    public void Read()
    {
        var binary = Format();
        var modern = layout != MshLayout.Version2;
        var isVersion40 = layout == MshLayout.Version40;
        for (string name; (name = cursor.Word()) != "";)
        {
            if (name is not ['$', ..]) throw Fault($"Expected the name of a section, not {Mistake.Quote(name)}.");
            Action? section = name.ToUpperInvariant() switch
            {
                "$NODES" => modern ? NodeBlocks : () => NodeList(parametric: false),
                "$PARAMETRICNODES" => () => NodeList(parametric: true),
                "$ELEMENTS" => modern ? ElementBlocks : ElementList,
                "$PERIODIC" => Periodic,
                "$PHYSICALNAMES" => entities.ReadNames,
                "$ENTITIES" when modern => () => entities.Read(isVersion40, partitioned: false),
                "$PARTITIONEDENTITIES" => () => entities.Read(isVersion40, partitioned: true),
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

    /// <summary>Reads the layout, and gives whether the file is binary.</summary>
    private bool Format()
    {
        while (!cursor.Accept("$MeshFormat"))
        {
            if (cursor.Word() is not ['$', .. var section])
                throw Fault($"This is not a Gmsh mesh, which starts with $MeshFormat. {OtherFormats.ByMeshio(file)}");
            cursor.SkipPast($"$End{section}");
        }
        var version = cursor.Word();
        var binary = cursor.Whole() != 0;
        layout = version switch
        {
            "2" or "2.0" or "2.1" or "2.2" => MshLayout.Version2,
            "4" or "4.0" when !binary => MshLayout.Version40,
            "4.1" => MshLayout.Version41,
            _ => throw Fault($"This form of MSH {Mistake.Quote(version)} is not read. {OtherFormats.ByGmsh(file)}"),
        };
        var wordSize = cursor.Whole();
        cursor.SkipLine();
        cursor.IsBinary = binary;

        // A binary file goes on with the number 1, which shows its byte order.
        if (binary && (cursor.Int() != 1 || wordSize != sizeof(long)))
            throw Fault($"This binary mesh comes from another kind of machine. Save it as text.");
        cursor.Expect("$EndMeshFormat");
        return binary;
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
            var (dimension, _) = BlockEntity();
            var parameters = cursor.Int() != 0 ? dimension : 0;
            var count = cursor.Size();
            if (layout == MshLayout.Version40)
            {
                for (; count > 0; count--) Node(cursor.Size(), parameters);
                continue;
            }
            var tags = new List<long>();
            while (tags.Count < count) tags.Add(cursor.Size());
            foreach (var tag in tags) Node(tag, parameters);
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
        if (!nodes.TryAdd(tag, new SheetNode(tag, at)) && nodes[tag].At != at)
            throw Fault($"Node {tag} is given twice, at {nodes[tag].At} and at {at}.");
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
        var group = labels > 0 ? MshEntities.Group(cursor.Int()) : 0;
        var surface = labels > 1 ? cursor.Int() : 0;
        Skip(labels - 2L, cursor.Int);
        Element(tag, type, group > 0 ? [group] : [], surface, () => cursor.Int());
    }

    private void ElementBlocks()
    {
        for (var blocks = BlockCount(); blocks > 0; blocks--)
        {
            var (_, entity) = BlockEntity();
            var type = cursor.Int();
            for (var count = cursor.Size(); count > 0; count--)
                Element(cursor.Size(), type, entities.GroupsOf(entity), entity, cursor.Size);
        }
    }

    private void Element(long tag, int type, ImmutableArray<int> groups, int surface, Func<long> nodeTag)
    {
        const string advice = "Mesh a surface, with gmsh -2.";
        var (corners, order, innerNodes) = ElementShape.Of(type)
            ?? throw Fault($"Element {tag} has type {type}, and only triangles and quadrangles are read. {advice}");
        if (corners < 3)
        {
            Skip(corners + innerNodes, nodeTag);
            return;
        }
        if (elements.Count >= MostTriangles)
            throw Fault($"The mesh is too large: the limit is {MostTriangles} triangles.");

        // Gmsh lists the corners, then each side's nodes, then the inner ones, which do not change the outline.
        var ring = new SheetNode[corners * order];
        for (var corner = 0; corner < corners; corner++) ring[corner * order] = Known(nodeTag());
        for (var k = 0; k < ring.Length; k++) ring[k] ??= Known(nodeTag());
        Skip(innerNodes, nodeTag);
        var facets = corners == 3 ? [new Facet(tag, [.. ring])] : Quadrangle.Halves(tag, ring);
        elements.AddRange(facets.Select(facet => (facet with { Labels = groups }, surface)));
    }

    private void Periodic()
    {
        var modern = layout == MshLayout.Version41;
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
        // The count of items and, since version 4.1, their least and greatest tags.
        Skip(layout == MshLayout.Version40 ? 1 : 3, cursor.Size);
        return blocks;
    }

    private (int Dimension, int Tag) BlockEntity()
    {
        var first = cursor.Int();
        var second = cursor.Int();
        return layout == MshLayout.Version40 ? (second, first) : (first, second);
    }

    private void SkipEntityTag() => cursor.Int();

    private static FormatException Fault(FormattableString message) => new(Invariant(message));
}
