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

/// <summary>The symbolic half of a multifrontal LU factorisation: all that depends on the mesh and not on the numbers.</summary>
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
        var parents = PatchTree.Parents(mesh);
        var children = new List<int>[parents.Count + 1];
        for (var patch = 0; patch < parents.Count; patch++)
            (children[parents[patch] < 0 ? parents.Count : parents[patch]] ??= []).Add(patch);
        var (unknowns, pivots, functions) = Contents(numbering, children.AsSpan(0, parents.Count));

        // Parents before children and last child first, reversed, is children first.
        var (order, places) = (new List<int>(), new long[parents.Count]);
        long End(int patch) => patch < 0 ? 0 : places[patch] + (unknowns[patch].Length + 1L) * (unknowns[patch].Length + 1);
        for (var open = new Stack<int>(children[^1]); open.TryPop(out var patch);)
        {
            places[patch] = End(parents[patch]);
            order.Add(patch);
            foreach (var child in children[patch] ?? []) open.Push(child);
        }

        order.Reverse();
        var (fronts, rowOf) = (ImmutableArray.CreateBuilder<FrontPlan>(order.Count), new int[numbering.Count]);
        var (workspace, entries, widest) = (0L, 0L, 0);
        foreach (var patch in order)
        {
            var (own, parent) = (unknowns[patch], parents[patch]);
            var above = parent < 0 ? [] : unknowns[parent];
            for (var row = 0; row < above.Length; row++) rowOf[above[row]] = row;
            var targets = new int[(own.Length - pivots[patch] + TileSide - 1) / TileSide * TileSide];
            for (var k = 0; k < targets.Length; k++)
                targets[k] = pivots[patch] + k < own.Length ? rowOf[own[pivots[patch] + k]] : above.Length;
            var (isElement, isFirstChild) = (patch < numbering.Elements, parent >= 0 && children[parent][0] == patch);
            fronts.Add(new FrontPlan(
                isElement ? patch : -1, own, pivots[patch], isElement ? functions[patch] : [], places[patch], entries,
                targets, parent < 0 ? 0 : places[parent], above.Length + 1, isFirstChild));
            entries += pivots[patch] * (2L * own.Length - pivots[patch] + 1) / 2;
            (workspace, widest) = (Math.Max(workspace, End(patch)), Math.Max(widest, own.Length));
        }

        return new Symbolic(fronts.MoveToImmutable(), workspace, entries, widest);
    }

    /// <summary>An unknown is eliminated in the first patch that holds every copy of it. Vertices go last in a front.</summary>
    private static (int[][] Unknowns, int[] Pivots, int[][] Functions) Contents(
        Numbering numbering, ReadOnlySpan<List<int>> children)
    {
        var (unknowns, pivots, functions) = (new int[children.Length][], new int[children.Length], new int[numbering.Elements][]);
        var (copies, here) = (new int[numbering.Count], new int[numbering.Count]);
        foreach (var unknown in numbering.Unknowns) copies[unknown]++;
        var (done, left) = (new List<int>(), new List<int>());
        for (var patch = 0; patch < children.Length; patch++)
        {
            done.Clear();
            left.Clear();
            if (patch < numbering.Elements)
            {
                var own = numbering.Of(patch);
                for (var k = own.Length - 1; k >= 0; k--) (copies[own[k]] == 1 ? done : left).Add(k);
                (unknowns[patch], functions[patch]) = (new int[own.Length], [.. done, .. left]);
                for (var row = 0; row < own.Length; row++) unknowns[patch][row] = own[functions[patch][row]];
            }
            else
            {
                foreach (var child in children[patch])
                    foreach (var unknown in unknowns[child].AsSpan(pivots[child]))
                        if (here[unknown]++ == 0) left.Add(unknown);
                foreach (var unknown in left)
                {
                    (copies[unknown], here[unknown]) = (copies[unknown] - here[unknown] + 1, 0);
                    if (copies[unknown] == 1) done.Add(unknown);
                }

                left.RemoveAll(unknown => copies[unknown] == 1);
                done.Sort();
                done.Reverse();
                unknowns[patch] = [.. done, .. left];
            }

            pivots[patch] = done.Count;
        }

        return (unknowns, pivots, functions);
    }
}
