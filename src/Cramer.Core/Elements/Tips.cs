using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>Which elements of a mesh have a <see cref="Tip"/>. It follows from the mesh and its materials.</summary>
internal sealed class Tips
{
    /// <summary>From this exponent up, layers of plain elements do.</summary>
    private const double Mild = 0.4;

    private readonly Dictionary<int, double> steep = [];
    private readonly Dictionary<int, Tip> byElement = [];

    private Tips()
    {
    }

    public static Tips None => new();

    public bool IsEmpty => byElement.Count == 0;

    /// <summary>The tip of an element, or null for a plain one.</summary>
    public Tip? this[int element] => byElement.GetValueOrDefault(element);

    /// <param name="mesh">The mesh.</param>
    /// <param name="conductivities">σ of each phase.</param>
    public static Tips Of(Mesh mesh, ImmutableArray<double> conductivities)
    {
        var tips = new Tips();
        if (conductivities.Length < 2) return tips;
        foreach (var (vertex, exponent) in Corners.LoneExponents(mesh, conductivities, Mild))
            tips.steep[vertex] = exponent;

        // An element has room for one tip, so two that share an edge must wait for a layer between them.
        HashSet<int> crowded =
        [
            .. mesh.Edges.Where(edge => tips.IsSteep(edge.From) && tips.IsSteep(edge.To))
                .SelectMany(edge => (int[])[edge.From, edge.To]),
        ];
        for (var element = 0; element < mesh.Triangles.Length; element++)
            for (var corner = 0; corner < 3; corner++)
            {
                var vertex = mesh.Origin(mesh.Triangles[element][corner]);
                if (tips.IsSteep(vertex) && !crowded.Contains(vertex))
                    tips.byElement[element] = new Tip(corner, tips.steep[vertex]);
            }

        return tips;
    }

    /// <summary>Whether the elements at a vertex have tips, or will after one layer.</summary>
    public bool IsSteep(int vertex) => steep.ContainsKey(vertex);
}
