using Cramer.Geometry;
using Cramer.Kernels;

namespace Cramer.Operators;

/// <summary>How a term depends on the tilt (p, q).</summary>
internal enum Dependence
{
    /// <summary>As 1.</summary>
    Constant,

    /// <summary>As p.</summary>
    P,

    /// <summary>As q.</summary>
    Q,

    /// <summary>As p² + q².</summary>
    Square,
}

/// <summary>A number times a monomial in the tilt times a form.</summary>
internal sealed record Term(double Factor, Dependence Dependence, Form Form)
{
    /// <summary>Whether it is one of the terms of ∇·(mD∇θ).</summary>
    public bool IsDiffusive { get; init; }

    /// <summary>What multiplies the form at a tilt, which may be complex.</summary>
    public T At<T>(T p, T q)
        where T : unmanaged, ILanes<T> => T.All(Factor) * Dependence switch
        {
            Dependence.P => p,
            Dependence.Q => q,
            Dependence.Square => p * p + q * q,
            _ => T.All(1),
        };

    /// <summary>The derivative of that by p (axis 0) or by q (axis 1).</summary>
    public T Slope<T>(int axis, T p, T q)
        where T : unmanaged, ILanes<T> => T.All(Factor) * (Dependence, axis) switch
        {
            (Dependence.P, 0) or (Dependence.Q, 1) => T.All(1),
            (Dependence.Square, _) => T.All(2) * (axis == 0 ? p : q),
            _ => default,
        };

    /// <summary>The second derivative, along either axis.</summary>
    public double Curvature => Dependence == Dependence.Square ? 2 * Factor : 0;

    public bool VariesAlong(int axis) =>
        Dependence == Dependence.Square || Dependence == (axis == 0 ? Dependence.P : Dependence.Q);
}

/// <summary>The eigenproblem L(p) φ = f M φ, where L is a sum of terms.</summary>
internal sealed class Pencil
{
    private readonly int formsInUse;

    /// <param name="terms">The terms of L. One that depends on p must be symmetric or skew.</param>
    /// <param name="capacity">M.</param>
    /// <param name="energy">The positive form in which errors are measured.</param>
    /// <param name="doubts">Terms that are not in L, but as large as the error of its coefficients.</param>
    public Pencil(ImmutableArray<Term> terms, Form capacity, Form energy, ImmutableArray<Term> doubts = default)
    {
        if (terms.Any(term => term.Dependence != Dependence.Constant && term.Form.Parity == Parity.Neither))
            throw new ArgumentException("Split a term in p into its symmetric and its skew part.", nameof(terms));
        Terms = terms;
        Capacity = capacity;
        Energy = energy;
        Doubts = doubts.IsDefault ? [] : doubts;
        Form[] own = [.. new[] { energy, capacity }.Concat(terms.Select(term => term.Form)).Distinct()];
        formsInUse = own.Length;
        Forms = [.. own, .. Doubts.Select(term => term.Form)];
    }

    public ImmutableArray<Term> Terms { get; }

    public ImmutableArray<Term> Doubts { get; }

    /// <summary>The velocity that the forms read at each <see cref="Site"/>, if any does.</summary>
    public IVelocity? Velocity { get; init; }

    /// <summary>What fills each phase, in units of the pores' diffusivity. The forms carry their weights.</summary>
    public ImmutableArray<Material> Materials { get; init; } = [new(1, 1)];

    public bool HasGrains => Materials.Length > 1;

    /// <summary>The weight of each phase in the energy.</summary>
    public ImmutableArray<double> Conductivities => [.. Materials.Select(material => material.Conductivity)];

    public Form Capacity { get; }

    public Form Energy { get; }

    /// <summary>Each form once, however many terms use it. Those of the doubts come last.</summary>
    public ImmutableArray<Form> Forms { get; }

    /// <summary>What multiplies each of <see cref="Forms"/> in σM − L(p), for a shift σ, up to the doubts.</summary>
    public T[] Shifted<T>(T p, T q, T shift)
        where T : unmanaged, ILanes<T>
    {
        var weights = new T[formsInUse];
        weights[Forms.IndexOf(Capacity)] = shift;
        foreach (var term in Terms) weights[Forms.IndexOf(term.Form)] -= term.At(p, q);
        return weights;
    }
}
