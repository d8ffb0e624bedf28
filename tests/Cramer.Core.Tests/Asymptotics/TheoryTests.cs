using Cramer.Asymptotics;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Asymptotics;

public class TheoryTests
{
    private static readonly Lazy<CuspTable> Table = new(() => CuspTable.Compute(OneThread).ThrowIfFail());

    [Fact]
    public void The_cusp_coefficients_and_their_table_agree_with_the_reference()
    {
        var rows = Reference("cusp").ToList();
        foreach (var ((_, expected), direct) in rows.Zip(
            Cusp.Coefficients(rows.Select(row => Number(row.Name)), settings: OneThread).ThrowIfFail()))
            foreach (var found in new[] { direct, Table.Value.At(direct.F) })
            {
                Expect.Close(expected[0], found.D1, 1e-4);
                Expect.Close(expected[1], found.D2, 1e-5);
                Expect.Close(expected[2], found.D3, 1e-5);
            }
    }

    [Fact]
    public void They_hold_at_both_ends_of_their_range()
    {
        Expect.Close(1 / (Math.PI * DenseLattice.PoreArea * 1e-6), Cusp.Coefficients([1e-6], settings: OneThread)
            .ThrowIfFail()[0].D2, 1e-5);
        var (usual, finer) =
            (Table.Value.At(30), Cusp.Compute([30], [0.03, 0.015, 0.008, 0.004], 10, OneThread).ThrowIfFail()[0]);
        Assert.InRange(usual.D3, 1e-15, 1e-13);
        Expect.Close(finer.D3, usual.D3, 1e-5);
        Expect.Close(-Math.Sqrt(30), usual.D1, 1e-3);
    }

    [Fact]
    public void The_papers_trim_leaves_an_error_of_f_times_delta()
    {
        var trimmed = Cusp.Coefficients([1], 0.01, OneThread).ThrowIfFail()[0];
        Expect.Close(0.01, Math.Abs(trimmed.D1 - Table.Value.At(1).D1), 0.05);
    }

    [Fact]
    public void The_dense_limit_equation_is_solved_on_its_first_branch()
    {
        foreach (var (name, row) in Reference("asymptotic"))
        {
            var mode = Dense(name).Eigenvalue(new Vec(row[0], row[1])).ThrowIfFail();
            Expect.Close(row[2], mode.F, 1e-5);
            Expect.Close(row[3], Named(name).Solve().Eigenvalue(mode.P).ThrowIfFail().F, 1e-5);
            Expect.Close(mode.P.Dot(mode.Xi) - mode.F, Dense(name).Rate(mode.Xi).ThrowIfFail().G, 1e-8);
        }
    }

    [Fact]
    public void Its_gradient_is_the_derivative_of_its_f()
    {
        Vec[] stencil = [new(1.2, 0.9), new(1.2001, 0.9), new(1.1999, 0.9), new(1.2, 0.9001), new(1.2, 0.8999)];
        var modes = Dense("gap-1e-3").Eigenvalues(stencil).ThrowIfFail();
        Expect.Close(new Vec(modes[1].F - modes[2].F, modes[3].F - modes[4].F) / 2e-4, modes[0].Xi, 1e-6);
    }

    [Fact]
    public void It_says_where_its_range_ends()
    {
        Expect.Refused(Dense("gap-1e-2").Eigenvalue(new Vec(7, 0)), "range");
        Expect.Refused(Dense("gap-1e-5").Rate(new Vec(25, 0)), "range");
    }

    [Fact]
    public void It_becomes_the_network_as_the_gaps_close() => Expect.Close(
        Named("gap-1e-6").Solve(Model.Network).Eigenvalue(new Vec(0.1, 0.05)).ThrowIfFail().F,
        Dense("gap-1e-6").Eigenvalue(new Vec(0.1, 0.05)).ThrowIfFail().F,
        1e-3);

    [Fact]
    public void The_formulas_are_the_papers()
    {
        var (medium, alpha) = (Named("gap-1e-2"), Math.Sqrt(0.02 / Math.Pow(Math.PI, 3)));
        var expected = alpha / (1 - Math.PI / 4);
        Expect.Close(expected, medium.Solve(Model.Network).Diffusivity().ThrowIfFail().Kappa.XX, 1e-12);
        Expect.Close(expected, medium.Solve(Model.Keller).Diffusivity().ThrowIfFail().Kappa.XX, 1e-3);
        var dilute = Named("middle").Solve(Model.Maxwell).Rate(new Vec(0, 2)).ThrowIfFail();
        Expect.Close(4 / (4 * (1 - Math.PI / 16)), dilute.G, 1e-12);
        Expect.Close(1, medium.Solve(Model.Geodesic).Rate(new Vec(0, -2)).ThrowIfFail().G, 1e-14);
        Expect.Close(Math.PI * Math.PI / 16, medium.Solve(Model.Geodesic).Rate(new Vec(-1, 1)).ThrowIfFail().G, 1e-14);
    }

    [Theory]
    [InlineData(Model.Keller)]
    [InlineData(Model.Network)]
    [InlineData(Model.Asymptotic)]
    [InlineData(Model.Geodesic)]
    public void Theories_follow_the_mediums_units_and_axes(Model model)
    {
        const double Length = 1e-6, Diffusivity = 2e-9;
        var (x, y) = (Vec.Direction(30), Vec.Direction(120));
        var lattice = Lattice.Of(2 * Math.PI * Length * x, 2 * Math.PI * Length * (y + 3 * x)).ThrowIfFail();
        var small = Medium.Of(lattice, [Disc(0, Length, (Math.PI - 0.01) * Length)], Diffusivity).ThrowIfFail();
        var plain = Named("gap-1e-2").Solve(model).With(Table.Value).Rate(new Vec(1, 0.3)).ThrowIfFail();
        var scaled = small.Solve(model).With(Table.Value).Rate(Diffusivity / Length * (x + 0.3 * y)).ThrowIfFail();
        Expect.Close(Diffusivity * plain.G / (Length * Length), scaled.G, 1e-8);
        Expect.Close((plain.P.X * x + plain.P.Y * y) / Length, scaled.P, 1e-6);
    }

    [Fact]
    public void A_model_refuses_what_it_does_not_cover()
    {
        Expect.Refused(Named("hexagonal").Solve(Model.Network).Diffusivity(), "square lattice");
        Expect.Refused(Named("middle").Solve(Model.Keller).Diffusivity(), "nearly touch");
        Expect.Refused(Named("ellipse").Solve(Model.Maxwell).Diffusivity(), "discs");
        Expect.Refused(Named("gap-1e-2").Solve(Model.Geodesic).Eigenvalue(default), "only the rate");
        Expect.Refused(Named("middle").Solve(Model.Exact).Rate(default), "only concentrations");
        Expect.Refused(Cusp.Coefficients([-1]), "cusp");
    }

    private static Solver Dense(string name) => Named(name).Solve(Model.Asymptotic).With(Table.Value);
}
