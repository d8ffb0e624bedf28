using System.Runtime.InteropServices;
using Cramer.Kernels;
using Cramer.Operators;

namespace Cramer.Plane;

/// <summary>Adds the rows and columns of some new functions to each part of a projection.</summary>
/// <param name="cell">The discretisation that the functions are on.</param>
/// <param name="before">The projection so far.</param>
/// <param name="known">How many functions it has.</param>
/// <param name="functions">Those, and then the new ones.</param>
/// <param name="engine">Gives the threads and the scratch memory.</param>
internal sealed class Enlargement(
    Discretisation cell, Projection before, int known, ImmutableArray<float[]> functions, PlaneEngine engine)
    : ILaneJob<ImmutableArray<ImmutableArray<double>>>
{
    private readonly int size = functions.Length;

    /// <summary>A form that is neither symmetric nor skew is needed transposed as well.</summary>
    private readonly (Form Form, bool IsTransposed)[] operands =
    [
        .. from form in cell.Pencil.Terms.Select(term => term.Form).Append(cell.Pencil.Capacity).Distinct()
           from isTransposed in new[] { false, true }
           where !isTransposed || form.Parity == Parity.Neither
           select (form, isTransposed),
    ];

    public ImmutableArray<ImmutableArray<double>> Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        double[][] parts = [.. before.Parts.Select(Widened)];
        var atOnce = 2 * Lanes.Count<T>();
        using var arena = new Arena(engine.Pool);
        var overlaps = new Overlaps<T>(cell, functions, operands, arena, engine.Settings);
        for (var first = known; first < size; first += atOnce)
        {
            var end = Math.Min(size, first + atOnce);
            overlaps.Compute(first, end);
            void Add(int part, double factor, Form form) => Enter(parts[part], factor, form, overlaps, first, end);
            foreach (var term in cell.Pencil.Terms) Add((int)term.Dependence, term.Factor, term.Form);
            Add(Projection.Capacity, 1, cell.Pencil.Capacity);
        }

        return [.. parts.Select(ImmutableCollectionsMarshal.AsImmutableArray)];
    }

    private double[] Widened(ImmutableArray<double> part)
    {
        var wider = new double[size * size];
        for (var row = 0; row < known; row++) part.AsSpan(row * known, known).CopyTo(wider.AsSpan(row * size));
        return wider;
    }

    /// <summary>Adds a form to some columns of a part, down to the diagonal, and to their mirror image.</summary>
    private void Enter<T>(double[] part, double factor, Form form, Overlaps<T> overlaps, int first, int end)
        where T : unmanaged, IRealLanes<T>
    {
        var operand = Array.IndexOf(operands, (form, false));
        var (mirror, sign) = form.Parity == Parity.Neither ? (operand + 1, 1) : (operand, (int)form.Parity);
        for (var column = first; column < end; column++)
            for (var row = 0; row <= column; row++)
            {
                // The constant comes first. Where a form ignores it, its entries stay exactly nil.
                if (row > 0 || !form.IgnoresConstantTest)
                    part[row * size + column] += factor * overlaps.Of(row, operand, column - first);
                if (row < column && (row > 0 || !form.IgnoresConstantTrial))
                    part[column * size + row] += factor * sign * overlaps.Of(row, mirror, column - first);
            }
    }
}
