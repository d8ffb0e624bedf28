using System.Text.RegularExpressions;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Spectrum;

public partial class HardMediaTests
{
    private static readonly Medium Fibres = Of(Square(1), Obstacle.Ellipse(default, 2, 0.01, 10).ThrowIfFail());

    [Fact]
    public void Across_long_fibres_a_refusal_names_a_velocity_that_is_answered()
    {
        var refused = Fibres.Solve().Rate(new Vec(0, 30));
        Expect.Fails(refused, Failure.NotConvergedCode, "ξ = (0, 30)", "orders of magnitude");
        var message = refused.Match(_ => "", error => error.Message);
        var speed = Number(Furthest().Match(message).Groups[1].Value);
        Assert.InRange(speed, 0.5, 30);

        // Obstacles only slow the solute, so g is above that of an empty cell.
        Assert.True(Fibres.Solve().Rate(new Vec(0, speed)).ThrowIfFail().G > speed * speed / 4);
    }

    /// <summary>
    /// Narrow channels are a square network of wires, on which cosh √f = (cosh p + cosh q) / 2. So κ = 1/2, and at a
    /// junction the leading order is the Gaussian.
    /// </summary>
    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-5)]
    [InlineData(3e-6)]
    [InlineData(1e-6)]
    public void In_narrow_channels_the_concentration_at_the_source_is_that_of_a_network(double width)
    {
        const double Time = 50;
        var junction = new Vec(0.5, 0.5);
        var found = Channels(width).Solve().Concentration(junction, junction, Time).ThrowIfFail();
        Assert.Equal(-Math.Log(4 * Math.PI * Time * 2 * width * 0.5), found.LogTheta, 5e-4);
    }

    /// <summary>The junctions change f by about the width.</summary>
    [Theory]
    [InlineData(3e-4)]
    [InlineData(3e-2)]
    [InlineData(1)]
    public void In_narrow_channels_f_is_that_of_a_network(double p)
    {
        const double Width = 3e-6;
        var network = Math.Pow(2 * Math.Asinh(Math.Sinh(p / 2) / Math.Sqrt(2)), 2);
        Expect.Close(network, Channels(Width).Solve().Eigenvalue(new Vec(p, 0)).ThrowIfFail().F, 2 * Width);
    }

    private static Medium Channels(double width)
    {
        var half = (1 - width) / 2;
        return Of(Square(1), Polygon(-half, -half, half, -half, half, half, -half, half));
    }

    [GeneratedRegex(@"as far as ξ = \(0, ([0-9.]+)\)")]
    private static partial Regex Furthest();
}
