using Cramer.Plane;
using Cramer.Spectrum;
using static Cramer.Tests.Media;

namespace Cramer.Tests;

/// <summary>What makes a sweep with flow cheap must leave its answers alone.</summary>
public class FlowSweepTests
{
    private static readonly Medium Carried = Of(Square(), Disc(0, 0, Math.PI / 2)).Carrying(new Vec(10, 3), 0);

    [Fact]
    public void A_scouted_sweep_meets_the_references_and_lone_solves_on_any_threads()
    {
        const double Tolerance = 1e-4;
        var known = Reference("flow/eigenvalue").Where(row => row.Name == "middle-oblique").ToList();
        var random = new Random(1);
        double Next() => 3 * random.NextDouble() - 1.5;
        Vec[] scattered = [.. Enumerable.Range(0, Scouts.FewestQuestions + 64).Select(_ => new Vec(Next(), Next()))];
        ImmutableArray<Vec> tilts = [.. known.Select(row => new Vec(row.Values[0], row.Values[1])), .. scattered];
        ImmutableArray<Eigenvalue> Sweep(int threads) =>
            new Solver(Carried, Model.Numerical, new Settings { Tolerance = Tolerance, Threads = threads })
                .Eigenvalues(tilts).ThrowIfFail();

        var swept = Sweep(1);

        Assert.Equal(swept.AsEnumerable(), Sweep(3).AsEnumerable());
        Assert.All(swept, mode => Assert.InRange(mode.Error, 0, Tolerance));
        Assert.NotEmpty(known);
        foreach (var (row, found) in known.Zip(swept)) Expect.Close(row.Values[2], found.F, Tolerance);
        var lone = Carried.Solve().Eigenvalues(tilts[^Extremes.Count..]).ThrowIfFail();
        foreach (var (truth, found) in lone.Zip(swept[^Extremes.Count..]))
        {
            var scale = Math.Max(Math.Abs(truth.F), truth.P.Dot(truth.Xi) - truth.F);
            Assert.Equal(truth.F, found.F, 3 * found.Error * scale);
        }
    }

    [Fact]
    public void Upstream_an_outgrown_mesh_answers_for_less_and_within_its_estimate()
    {
        var settings = new Settings { Tolerance = 1e-6 };
        var first = PlaneEngine.For(Physics.Of(Carried, settings).ThrowIfFail(), settings).First(Carried).ThrowIfFail();
        var probed = Resolver.Answers(first, Questions.Tilts([new(-3, 0), new(-3, -3), new(-1, -1)])).ThrowIfFail();
        var fine = probed.Spectrum.Cell;
        var truth = probed.Answers[2].Mode;

        var rungs = probed.Spectrum.Cheaper(probed.Answers, isScouted: true).ToList();

        var costs = rungs.ConvertAll(rung => rung.Cell.Symbolic.Entries);
        Assert.Equal(costs.Order(), costs);
        var lean = rungs.FindLast(rung => rung.Cell.Mesh != fine.Mesh)!;
        var found = lean.Modes([new Request(truth.P)], Wants.None)[0];
        Assert.InRange(lean.Unknowns, 0, fine.Unknowns / 2);
        Assert.InRange(found.Error, 0, settings.Tolerance);
        Assert.Equal(truth.F, found.F, found.Error * truth.Scale);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0)]
    public void A_forecast_is_close_and_knows_it_even_from_tilts_in_a_line(double zigzag)
    {
        static Mode At(Vec p) =>
            new(p, Math.Exp(p.X) + 5 * p.Y * p.Y + p.X * p.Y, new Vec(Math.Exp(p.X) + p.Y, 10 * p.Y + p.X), 0);
        Mode[] modes = [.. Enumerable.Range(1, 6).Select(k => At(new Vec(1 - 0.1 * k, 0.5 + zigzag * (k % 3 - 1))))];
        var truth = At(new Vec(1, 0.5));

        var forecast = Kriging.At(truth.P, modes);

        Assert.Equal(truth.F, forecast.F, 5 * forecast.Spread);
        Assert.InRange(forecast.Spread, 0, 1e-3);
    }
}
