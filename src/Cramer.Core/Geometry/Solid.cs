using System.Runtime.CompilerServices;

namespace Cramer.Geometry;

/// <summary>A sphere, or an endless cylinder along an axis.</summary>
/// <param name="Centre">Its centre, or a point on its axis. It may lie outside the cell.</param>
/// <param name="Radius">Its radius.</param>
/// <param name="Axis">A cylinder's axis, counted from 0. It is null for a sphere.</param>
internal readonly record struct Solid(Vec Centre, double Radius, int? Axis)
{
    /// <summary>The part of a vector along which the solid ends: all of it, but for a cylinder's axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec Across(Vec vector) => Axis switch
    {
        0 => vector with { X = 0 },
        1 => vector with { Y = 0 },
        2 => vector with { Z = 0 },
        _ => vector,
    };
}
