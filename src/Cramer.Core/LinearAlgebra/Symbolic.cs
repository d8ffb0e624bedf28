using Cramer.Elements;
using Cramer.Meshing;

namespace Cramer.LinearAlgebra;

/// <summary>
/// One dense step of the elimination. A front holds the unknowns of a patch that are still there, and eliminates the
/// first few, which no other patch touches. For a single element that is static condensation.
/// </summary>
/// <param name="Element">The element, or −1 for a merged patch.</param>
/// <param name="Unknowns">The unknown of each row, pivots first.</param>
/// <param name="Pivots">How many are eliminated.</param>
/// <param name="Functions">For an element, the basis function of each row.</param>
/// <param name="Place">
/// Where the front's matrix lies in the workspace. Its rows are one longer, and one more, than its unknowns.
/// </param>
/// <param name="Stored">Where its rows of the factors lie.</param>
/// <param name="Targets">The parent's row for each row that is left, padded with its spare row to whole tiles.</param>
/// <param name="ParentPlace">Where the parent's matrix lies.</param>
/// <param name="ParentStride">The length of the parent's rows.</param>
/// <param name="IsFirstChild">Whether the parent's matrix must be cleared before this front adds to it.</param>
internal sealed record FrontPlan(
    int Element, int[] Unknowns, int Pivots, int[] Functions, long Place, long Stored, int[] Targets,
    long ParentPlace, int ParentStride, bool IsFirstChild);

/// <summary>The symbolic half of a multifrontal LU factorisation: all that depends on the mesh alone.</summary>
/// <param name="Fronts">Children before parents, depth first, so that the open fronts form a stack.</param>
/// <param name="Workspace">The entries of that stack at its highest.</param>
/// <param name="Entries">The entries of each of L and U.</param>
/// <param name="Widest">The most unknowns in a front.</param>
internal sealed record Symbolic(ImmutableArray<FrontPlan> Fronts, long Workspace, long Entries, int Widest)
{
    /// <summary>The side of the kernel's register tile.</summary>
    public const int TileSide = 4;

    /// <summary>The multiply-adds of one factorisation.</summary>
    public double Operations =>
        Fronts.Sum(front => Enumerable.Range(1, front.Pivots).Sum(k => Math.Pow(front.Unknowns.Length - k, 2)));

    public static Symbolic Analyse(Mesh mesh, Numbering numbering)
    {
        // The last list of children holds the roots.
        var parents = PatchTree.Parents(mesh);
        var children = new List<int>?[parents.Count + 1];
        for (var patch = 0; patch < parents.Count; patch++)
            (children[parents[patch] < 0 ? parents.Count : parents[patch]] ??= []).Add(patch);

        var contents = Contents(numbering, children.AsSpan(0, parents.Count));
        var places = new long[parents.Count];
        long End(int patch) => patch < 0 ? 0 : places[patch] + contents[patch].MatrixEntries;

        // Parents before children and last child first, reversed, is children first.
        var order = new List<int>();
        for (var open = new Stack<int>(children[^1]!); open.TryPop(out var patch);)
        {
            places[patch] = End(parents[patch]);
            order.Add(patch);
            foreach (var child in children[patch] ?? []) open.Push(child);
        }

        order.Reverse();
        var fronts = ImmutableArray.CreateBuilder<FrontPlan>(order.Count);
        var rowOf = new int[numbering.Count];
        var workspace = 0L;
        var entries = 0L;
        var widest = 0;
        foreach (var patch in order)
        {
            var own = contents[patch];
            var parent = parents[patch];
            var above = parent < 0 ? [] : contents[parent].Unknowns;
            fronts.Add(new FrontPlan(
                Element: patch < numbering.Elements ? patch : -1,
                own.Unknowns,
                own.Pivots,
                own.Functions,
                places[patch],
                Stored: entries,
                Targets(own, above, rowOf),
                ParentPlace: parent < 0 ? 0 : places[parent],
                ParentStride: above.Length + 1,
                IsFirstChild: parent >= 0 && children[parent]![0] == patch));
            entries += own.FactorEntries;
            workspace = Math.Max(workspace, End(patch));
            widest = Math.Max(widest, own.Unknowns.Length);
        }

        return new Symbolic(fronts.MoveToImmutable(), workspace, entries, widest);
    }

    private static int[] Targets(PatchContent own, int[] above, int[] rowOf)
    {
        for (var row = 0; row < above.Length; row++) rowOf[above[row]] = row;
        var left = own.Unknowns.AsSpan(own.Pivots);
        var targets = new int[(left.Length + TileSide - 1) / TileSide * TileSide];
        for (var k = 0; k < targets.Length; k++) targets[k] = k < left.Length ? rowOf[left[k]] : above.Length;
        return targets;
    }

    /// <summary>An unknown is eliminated in the first patch that holds every copy of it. Vertices go last.</summary>
    private static PatchContent[] Contents(Numbering numbering, ReadOnlySpan<List<int>?> children)
    {
        var copies = new int[numbering.Count];
        foreach (var unknown in numbering.Unknowns) copies[unknown]++;
        var contents = new PatchContent[children.Length];
        var met = new int[numbering.Count];
        for (var patch = 0; patch < children.Length; patch++)
        {
            contents[patch] = children[patch] is { } merged
                ? OfMerged(merged, contents, copies, met)
                : OfElement(numbering.Of(patch), copies);
        }

        return contents;
    }

    private static PatchContent OfElement(ReadOnlySpan<int> own, int[] copies)
    {
        var done = new List<int>(own.Length);
        var left = new List<int>(own.Length);
        for (var k = own.Length - 1; k >= 0; k--) (copies[own[k]] == 1 ? done : left).Add(k);
        int[] functions = [.. done, .. left];
        var unknowns = new int[own.Length];
        for (var row = 0; row < own.Length; row++) unknowns[row] = own[functions[row]];
        return new PatchContent(unknowns, done.Count, functions);
    }

    /// <summary>The copies of an unknown that meet here become one. The counts of those met end as zeros.</summary>
    private static PatchContent OfMerged(List<int> children, PatchContent[] contents, int[] copies, int[] met)
    {
        var left = new List<int>();
        foreach (var child in children)
            foreach (var unknown in contents[child].Unknowns.AsSpan(contents[child].Pivots))
                if (met[unknown]++ == 0) left.Add(unknown);

        foreach (var unknown in left)
        {
            copies[unknown] -= met[unknown] - 1;
            met[unknown] = 0;
        }

        var done = left.FindAll(unknown => copies[unknown] == 1);
        left.RemoveAll(unknown => copies[unknown] == 1);
        done.Sort();
        done.Reverse();
        return new PatchContent([.. done, .. left], done.Count, []);
    }

    private sealed record PatchContent(int[] Unknowns, int Pivots, int[] Functions)
    {
        public long MatrixEntries => (Unknowns.Length + 1L) * (Unknowns.Length + 1);

        public long FactorEntries => Pivots * (2L * Unknowns.Length - Pivots + 1) / 2;
    }
}
