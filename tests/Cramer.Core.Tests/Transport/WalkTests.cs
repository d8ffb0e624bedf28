using Cramer.Asymptotics;
using Cramer.Models;
using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Transport;

namespace Cramer.Tests.Transport;

/// <summary>The searches on a network and their cost, for a walk with long steps, whose g is known.</summary>
public class WalkTests
{
    private const double Step = 4;

    private static readonly Vec Spread = new(0.4, 0.1, 0.25);
    private static readonly Vec Source = new(0.5, 0.5, 0.5);
    private static readonly Vec Far = Source + new Vec(60, -20, 32);

    private static readonly Medium Box =
        Image.Of(2, 2, 2, [.. Enumerable.Repeat<byte>(1, 8)]).Bind(image => Medium.Of(image)).ThrowIfFail();

    private readonly Counted walk = new(new Walk(), Operator.Of(Box).Traits, new Walk().At(default));

    private NumericalModel<Counted> Model => new(Box, walk, [], null);

    [Fact]
    public void One_rate_takes_a_few_solves_and_its_neighbours_fewer()
    {
        var xi = new Vec(0.1, -0.03, 0.05);
        var (one, solves) = walk.Cost(() => Model.Rates([xi]));
        Expect.Close(Rate(xi), one[0].Value, 1e-9);
        Assert.InRange(solves, 1, 3);

        ImmutableArray<Vec> ray = [.. Enumerable.Range(1, 20).Select(k => k / 10.0 * xi)];
        var (many, all) = walk.Cost(() => Model.Rates(ray));
        Assert.All(ray.Zip(many), pair => Expect.Close(Rate(pair.Item1), pair.Item2.Value, 1e-9));
        Assert.InRange(all, 1, 2 * ray.Length + 2);
    }

    [Theory]
    [InlineData(0.1, 0, 0, 3)]
    [InlineData(0.1, -0.03, 0.05, 6)]
    public void A_front_spreads_at_the_speed_whose_rate_is_the_reaction(double x, double y, double z, int most)
    {
        var xi = new Vec(x, y, z);
        var model = Model;
        var asked = new Front(Rate(xi), 0, 0, 0, 0) { Direction = xi.Unit };
        var (fronts, solves) =
            walk.Cost(() => new FrontSpeeds(model.Informed, 1e-6, Rate(xi)).Of([asked], model.Answers));
        Expect.Close(xi.Length, fronts[0].Spreading, 1e-8);
        Assert.InRange(solves, 1, most);
    }

    [Fact]
    public void The_concentration_is_that_of_the_saddle_within_its_error()
    {
        var release = Release.Of(walk.Traits, Box, Source, [Far + new Vec(0.3, -0.4, 0.1)], [300]).ThrowIfFail();
        var (seen, solves) = walk.Cost(() => Model.Observe(release));
        var theta = seen.Values[0].ThrowIfFail();
        Assert.Equal(LogTheta(300), theta.LogTheta, theta.Error);
        Assert.InRange(theta.Error, 0, 4e-4);
        Assert.InRange(solves, 1, 5);
    }

    [Fact]
    public void The_arrival_is_when_that_concentration_is_reached()
    {
        var model = Model;
        var release = Release.Of(walk.Traits, Box, Source, [Far], []).ThrowIfFail();
        var cloud = model.Dispersion().ThrowIfFail();
        var (found, solves) =
            walk.Cost(() => Arrivals.Find(release, cloud, [Far], Math.Exp(LogTheta(300)), 1e-6, model.Observe));
        Expect.Close(300, found[0].Time, 1e-6);
        Assert.Null(found[0].Warning);
        Assert.InRange(solves, 1, 11);
    }

    private static Vec Tilt(Vec xi) => Each(k => Math.Asinh(Step * xi[k] / (2 * Spread[k])) / Step);

    private static double Rate(Vec xi) => Tilt(xi).Dot(xi) - new Walk().At(Tilt(xi)).F;

    private static double LogTheta(double time)
    {
        var xi = (Far - Source) / time;
        var bend = new Walk().At(Tilt(xi)).Hessian;
        return -time * Rate(xi) - Math.Log(Math.Pow(2 * Math.PI * time, 3) * bend.XX * bend.YY * bend.ZZ) / 2;
    }

    private static Vec Each(Func<int, double> component) => new(component(0), component(1), component(2));

    private sealed class Walk : Theory
    {
        public override Mode At(Vec p)
        {
            var f = Each(k => Math.Sqrt(Spread[k]) * 2 * Math.Sinh(Step * p[k] / 2) / Step).LengthSquared;
            var bend = Each(k => 2 * Spread[k] * Math.Cosh(Step * p[k]));
            return new Mode(p, f, Each(k => 2 * Spread[k] * Math.Sinh(Step * p[k]) / Step), 0)
            {
                Hessian = new Tensor(bend.X, 0, bend.Y, 0, 0, bend.Z),
                Weight = 1,
            };
        }
    }
}
