using Cramer.Operators;
using Cramer.Plane;
using Cramer.Spectrum;

namespace Cramer.Tests.Operators;

public class OperatorTests
{
    [Fact]
    public void A_form_knows_its_own_parity()
    {
        Assert.Equal(Parity.Symmetric, new Form("", "", (u, v) => u.Dx * v.Dy + u.Dy * v.Dx).Parity);
        Assert.Equal(Parity.Skew, new Form("", "", (u, v) => u * v.Dx - u.Dx * v).Parity);
        Assert.Equal(Parity.Neither, new Form("", "", (u, v) => u.Dx * v).Parity);
    }

    /// <summary>With no obstacles, a uniform drift U along x and a decay k give f = |p|² + U p − k.</summary>
    [Fact]
    public void New_terms_need_no_change_to_any_solver()
    {
        const double Speed = 0.7, Decay = 5;
        var medium = Media.Of(Lattice.Square().ThrowIfFail());
        var still = Operator.Of(medium);
        Coefficient speed = _ => Speed;
        ImmutableArray<Term> terms =
        [
            .. still.Pencil.Terms,
            new(-1, Dependence.Constant, new Form("advection", "", (u, v) => speed * (u.Dx * v))),
            new(1, Dependence.P, new Form("drift", "", (u, v) => speed * (u * v))),
            new(-Decay, Dependence.Constant, still.Pencil.Capacity),
        ];
        var traits = still.Traits with
        {
            Symmetry = new Symmetry([Isometry.PlaneIdentity]),
            Envelope = new Envelope(1, Speed),
            Rest = null,
            ErrorScale = (f, g) => Math.Max(Math.Abs(f), g),
        };
        var moving = new Operator(new Pencil(terms, still.Pencil.Capacity, still.Pencil.Energy), 1, traits);
        var spectrum = new PlaneEngine(moving, Media.OneThread).First(medium).ThrowIfFail();

        Request[] requests = [new(new Vec(1, 0.5)), new(new Vec(-1, -0.5)), new(default)];
        foreach (var mode in spectrum.Modes(requests, Wants.Hessian))
        {
            Expect.Close(mode.P.LengthSquared + Speed * mode.P.X - Decay, mode.F, 1e-10);
            Expect.Close(2 * mode.P + new Vec(Speed, 0), mode.Xi, 1e-10);
            Expect.Close(2 * Tensor.Identity, mode.Hessian, 1e-8);
        }
    }
}
