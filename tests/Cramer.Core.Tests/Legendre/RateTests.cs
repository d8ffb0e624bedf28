using Cramer.Asymptotics;
using Cramer.Legendre;
using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Transport;

namespace Cramer.Tests.Legendre;

public class RateTests
{
    [Fact]
    public void Newtons_method_finds_the_networks_closed_form()
    {
        var (medium, network) = (Media.Named("gap-1e-3"), new Network(0.008));
        Vec[] velocities = [default, new(1e-6, 0), new(0.05, -0.01), new(-8, 1e-7), new(30, 29)];
        foreach (var (xi, answer) in velocities.Zip(
            new Conjugate(Operator.Of(medium).Traits, 1e-6, []).Rates([]).Solve(network, velocities, [], Wants.None)))
        {
            var (g, p) = network.ClosedRate(xi).Value;
            Expect.Close(g, answer.Value, 1e-10);
            Expect.Close(p, answer.P, 1e-5);
        }
    }

    [Fact]
    public void It_copes_where_f_is_flat_across_the_axis()
    {
        var solver = Media.Named("gap-0.003").Solve();
        var mode = Media.Named("gap-0.003").Solve(tolerance: 1e-9).Eigenvalue(new Vec(0.4, 3.6)).ThrowIfFail();
        Assert.InRange(mode.Xi.X, 7e-6, 9e-6);
        Expect.Close(mode.P.Dot(mode.Xi) - mode.F, solver.Rate(mode.Xi).ThrowIfFail().G, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(1e-7)]
    public void It_does_not_hop_to_and_fro_across_a_mirror(double eta)
    {
        // Folding a mesh that is not itself symmetric leaves f a kink there, of the size of its error.
        var (medium, settings) = (Media.Named("gap-1e-2"), Media.OneThread with { Tolerance = 1e-8 });
        var spectrum = medium.Spectrum(settings, order: 11);
        var counted = new Counted(spectrum);
        var rates = new Conjugate(spectrum.Traits, settings.Tolerance, []).Rates([]);
        var answer = rates.Solve(counted, [new Vec(7.69440905591, eta)], [], Wants.None)[0];
        Expect.Close(16.352493597, answer.Value, 2e-8);
        Assert.InRange(counted.Rounds, 2, 15);
    }

    [Fact]
    public void Known_eigenvalues_change_no_answer()
    {
        var solver = Media.Named("gap-1e-2").Solve();
        var spiral = Enumerable.Range(1, 30).Select(k => k / 10.0 * Vec.Direction(137.5 * k));
        var guides = solver.Eigenvalues(spiral).ThrowIfFail();
        Vec[] velocities = [new(0.114696534858, 0.024490818154), new(-0.096440407096, 2.54159209195)];
        var rates = solver.Guided(guides).Rates(velocities).ThrowIfFail();
        Expect.Close(0.0216385967601, rates[0].G, 1e-6);
        Expect.Close(2.36510696055, rates[1].G, 1e-6);
        Expect.Close(new Vec(-0.7, 1.5), rates[1].P, 1e-5);
    }

    [Theory]
    [InlineData("rate")]
    [InlineData("planar")]
    [InlineData("spreading")]
    public void Earlier_answers_save_rounds_and_false_ones_change_nothing(string kind)
    {
        var (medium, settings) = (Media.Named("ellipse"), Media.OneThread);
        var spectrum = medium.Spectrum(settings, order: 8);
        var fronts = new FrontSpeeds(spectrum.Traits, settings.Tolerance, reaction: 0.3);
        var questions = kind switch
        {
            "rate" => new Conjugate(spectrum.Traits, settings.Tolerance, []).Rates([]),
            "planar" => fronts.Planar([]),
            _ => fronts.Spreading([]),
        };
        (Answer[] Answers, int Rounds) From(Mode[] guides)
        {
            var counted = new Counted(spectrum);
            var answers = questions.Solve(counted, [Vec.Direction(110), Vec.Direction(-20)], guides, Wants.None);
            return (answers, counted.Rounds);
        }

        var cold = From([]);
        var guides = Guides.From(cold.Answers);
        var warm = From(guides);
        var misled = From([.. guides.Select(guide => guide with { P = 3 * guide.P, F = guide.F / 9 })]);
        Assert.InRange(warm.Rounds, 1, cold.Rounds / 2);
        foreach (var other in new[] { warm, misled })
            Assert.All(cold.Answers.Zip(other.Answers), pair => Expect.Close(pair.Item1.Value, pair.Item2.Value, 1e-8));
    }

    private sealed class Counted(ISpectrum spectrum) : ISpectrum
    {
        public int Rounds { get; private set; }

        public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants)
        {
            Rounds++;
            return spectrum.Modes(requests, wants);
        }
    }
}
