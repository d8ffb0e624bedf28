using LanguageExt;

namespace Cramer;

/// <summary>What drives a steady Stokes flow through the pores: its mean velocity, or a pressure gradient.</summary>
public sealed record Flow
{
    private Flow()
    {
    }

    /// <summary>The mean velocity over the pores, or null if a pressure gradient is given.</summary>
    public Vec? Velocity { get; private init; }

    /// <summary>The mean gradient of the pressure, or null if a velocity is given.</summary>
    public Vec? PressureGradient { get; private init; }

    /// <summary>The dynamic viscosity. It is 1 if a velocity is given.</summary>
    public double Viscosity { get; private init; } = 1;

    /// <summary>The velocity, or else the force over the viscosity. The flow is linear in it.</summary>
    internal Vec Drive => Velocity ?? -PressureGradient.GetValueOrDefault() / Viscosity;

    /// <summary>The flow with some mean velocity over the pores.</summary>
    public static Fin<Flow> OfVelocity(Vec velocity) =>
        Checked("velocity", velocity).Map(valid => new Flow { Velocity = valid });

    /// <summary>The flow down a mean gradient of pressure, of a fluid with some dynamic viscosity.</summary>
    public static Fin<Flow> OfPressureGradient(Vec gradient, double viscosity) => Limits.IsSize(viscosity)
        ? Checked("pressure gradient", gradient)
            .Map(valid => new Flow { PressureGradient = valid, Viscosity = viscosity })
        : Failure.BadInput($"The viscosity must be positive and finite, not {viscosity:G6}.");

    private static Fin<Vec> Checked(string name, Vec vector) => vector == default || Limits.IsSize(vector.Length)
        ? vector
        : Failure.BadInput($"The {name} must be zero, or of a size from 1e-30 to 1e30, not {vector}.");
}
