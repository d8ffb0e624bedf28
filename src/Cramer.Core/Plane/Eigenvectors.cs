using Cramer.Kernels;
using Cramer.LinearAlgebra;

namespace Cramer.Plane;

/// <summary>φ and φ† in each lane, and their products with M: all that a warm start needs.</summary>
internal sealed unsafe class Eigenvectors<T>(Products<T> products)
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>φ.</summary>
    public T* Right { get; } = products.NewVector();

    /// <summary>φ†.</summary>
    public T* Left { get; } = products.NewVector();

    public T* MassOfRight { get; } = products.NewVector();

    public T* MassOfLeft { get; } = products.NewVector();
}
