using System.Runtime.InteropServices;
using Cramer.Elements;
using Cramer.Meshing;

namespace Cramer.Flows;

/// <summary>
/// The unknowns of Taylor and Hood's elements: a continuous pressure, and then two components of velocity of one order
/// more. The factorisation takes the last unknowns of each front first, so a pressure is eliminated only after the
/// velocities that determine it, and no pivoting is needed.
/// </summary>
internal sealed class TaylorHood
{
    private readonly bool[] isFixed;

    public TaylorHood(Mesh mesh, int order, Connectivity pores)
    {
        Pressure = Numbering.Of(mesh, order - 1);
        Velocity = Numbering.Of(mesh, order);
        All = Joined();

        isFixed = new bool[All.Count];
        isFixed.AsSpan(0, Pressure.Count).Fill(true);
        for (var element = 0; element < All.Elements; element++) Constrain(mesh, order, element);

        // Only differences of pressure matter, so one vertex of each region holds it at 0. One in a throat would hold
        // the pores only weakly, so it belongs to the largest triangle.
        double Size(int element) => mesh.Chord(mesh.Triangles[element].A).Cross(mesh.Chord(mesh.Triangles[element].B));
        foreach (var region in pores.Regions) isFixed[Pressure.Of(region.Triangles.MaxBy(Size))[0]] = true;
    }

    public Numbering Pressure { get; }

    /// <summary>The numbering of either component by itself.</summary>
    public Numbering Velocity { get; }

    public Numbering All { get; }

    /// <summary>Whether an unknown is held at 0.</summary>
    public bool IsFixed(int unknown) => isFixed[unknown];

    /// <summary>Where one component of the velocity starts among an element's functions.</summary>
    public int FirstFunction(int axis) => Pressure.Size + axis * Velocity.Size;

    private int FirstUnknown(int axis) => Pressure.Count + axis * Velocity.Count;

    private Numbering Joined()
    {
        var size = FirstFunction(2);
        var unknowns = new int[size * Velocity.Elements];
        var next = 0;
        for (var element = 0; element < Velocity.Elements; element++)
        {
            foreach (var unknown in Pressure.Of(element)) unknowns[next++] = unknown;
            for (var axis = 0; axis < 2; axis++)
                foreach (var unknown in Velocity.Of(element)) unknowns[next++] = FirstUnknown(axis) + unknown;
        }

        return new Numbering(FirstUnknown(2), size, ImmutableCollectionsMarshal.AsImmutableArray(unknowns));
    }

    /// <summary>The fluid rests on walls and all through grains, and has a pressure only in the pores.</summary>
    private void Constrain(Mesh mesh, int order, int element)
    {
        var triangle = mesh.Triangles[element];
        var own = Velocity.Of(element);
        if (triangle.Phase != Triangle.Pore)
        {
            foreach (var unknown in own) Stop(unknown);
            return;
        }

        foreach (var unknown in Pressure.Of(element)) isFixed[unknown] = false;
        for (var side = 0; side < 3; side++)
        {
            if (!mesh.IsWall(triangle[side] / 2)) continue;
            Stop(own[side]);
            Stop(own[(side + 1) % 3]);
            for (var degree = 2; degree <= order; degree++) Stop(own[Basis.OnSide(side, degree)]);
        }
    }

    private void Stop(int velocity)
    {
        isFixed[FirstUnknown(0) + velocity] = true;
        isFixed[FirstUnknown(1) + velocity] = true;
    }
}
