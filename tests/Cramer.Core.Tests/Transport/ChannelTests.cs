using MathNet.Numerics.RootFinding;

namespace Cramer.Tests.Transport;

/// <summary>Concentrations and arrivals in a medium that is open in one direction only.</summary>
public class ChannelTests
{
    private const double Width = 0.4;
    private const double Speed = 50;

    private static readonly Vec Source = new(0.3, 0.1);

    /// <summary>Straight channels along (1, 1) in a square cell of side 2, with a period of 2√2.</summary>
    private static Medium Diagonal
    {
        get
        {
            var along = Vec.Direction(45);
            Vec Corner(double x, double y) => x * along + y * along.Left;
            Vec[] wall = [Corner(0, Width), Corner(3, Width), Corner(3, Math.Sqrt(2)), Corner(0, Math.Sqrt(2))];
            return Medium.Merged(Media.Square(2), [Obstacle.Polygon(wall).ThrowIfFail()]).ThrowIfFail();
        }
    }

    [Theory]
    [InlineData(Model.Gaussian, 1e-5)]
    [InlineData(Model.Numerical, 1e-2)]
    [InlineData(Model.Exact, 1e-2)]
    public void A_late_plume_is_that_of_Taylor_and_Aris(Model model, double allowed)
    {
        const double Time = 200;
        Vec[] ways = [new(Speed * Time, 0), new(Speed * Time + 40.3, 0.25), new(Speed * Time - 35.1, -0.05)];
        var found = new Solver(Moving.Slit(Width).Carrying(new Vec(Speed, 0)), model)
            .Concentrations(Source, ways.Select(way => Source + way), Time).ThrowIfFail();
        Assert.All(ways.Zip(found), one => Assert.Equal(TaylorAris(one.Item1.X, Time), one.Item2.LogTheta, allowed));
    }

    [Theory]
    [InlineData(Model.Gaussian, 1e-6)]
    [InlineData(Model.Numerical, 5e-5)]
    [InlineData(Model.Exact, 5e-5)]
    public void A_level_arrives_when_Taylor_and_Aris_say(Model model, double allowed)
    {
        const double Far = 1e4;
        var expected = Bisection.FindRoot(t => TaylorAris(Far, t) - Math.Log(1e-4), 100, Far / Speed, 1e-9);
        var found = new Solver(Moving.Slit(Width).Carrying(new Vec(Speed, 0)), model)
            .Arrival(Source, Source + new Vec(Far, 0.1), 1e-4).ThrowIfFail();
        Assert.Equal(1, found.Time / expected, allowed);
    }

    [Theory]
    [InlineData(Model.Exact, 0.2, 0.02)]
    [InlineData(Model.Exact, -9, 6)]
    [InlineData(Model.Numerical, 30, 20)]
    [InlineData(Model.Gaussian, 30, 20)]
    public void A_still_channel_across_the_lattice_has_the_kernel_of_a_strip(Model model, double x, double time)
    {
        var along = Vec.Direction(45);
        var found = new Solver(Diagonal, model)
            .Concentration(0.1 * along.Left, x * along + 0.35 * along.Left, time).ThrowIfFail();
        Assert.Equal(Strip(x, 0.1, 0.35, time), found.LogTheta, 3 * found.Error + 1e-9);
        Assert.InRange(found.Error, 0, 1e-3);
    }

    [Fact]
    public void A_level_arrives_straight_across_a_channel()
    {
        var expected = Bisection.FindRoot(t => Strip(0, 0.1, 0.35, t), 2e-3, 2e-2, 1e-12);
        var found = new Solver(Moving.Slit(Width), Model.Exact).Arrival(Source, new Vec(0.3, 0.35), 1).ThrowIfFail();
        Assert.Equal(1, found.Time / expected, 1e-3);
    }

    [Fact]
    public void A_point_in_another_channel_is_refused()
    {
        Expect.Refused(new Solver(Moving.Slit(Width)).Concentration(Source, Source + new Vec(5, 1), 3), "channel");
        Expect.Refused(new Solver(Diagonal).Arrival(new Vec(0, 0.2), new Vec(6, 4.2), 1e-3), "channel");
        var two = Medium.OfMesh(Strips.Channels(0, (0, 0.2), (0.4, 0.4))).ThrowIfFail();
        Expect.Refused(new Solver(two).Concentration(Source, new Vec(3, 0.5), 3), "channel");
    }

    private static double TaylorAris(double x, double time)
    {
        var spread = 4 * time * (1 + Math.Pow(Speed * Width, 2) / 210);
        return -Math.Pow(x - Speed * time, 2) / spread - Math.Log(Width * Math.Sqrt(Math.PI * spread));
    }

    /// <summary>ln θ in a still strip, from one height to another: a Gaussian along it, and cosines across.</summary>
    private static double Strip(double x, double from, double to, double time)
    {
        var across = 1 + 2 * Enumerable.Range(1, 50).Select(n => n * Math.PI / Width)
            .Sum(k => Math.Cos(k * from) * Math.Cos(k * to) * Math.Exp(-k * k * time));
        return Math.Log(across / Width / Math.Sqrt(4 * Math.PI * time)) - x * x / (4 * time);
    }
}
