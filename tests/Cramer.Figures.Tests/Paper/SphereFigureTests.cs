using Cramer.Pipeline.Tables;
using MathNet.Numerics.Interpolation;

namespace Cramer.Figures.Tests.Paper;

/// <summary>The figure of spheres against values from elsewhere, and its caption against its table.</summary>
public class SphereFigureTests
{
    private static Table All => PaperBuild.Paper.Table("spheres");

    private static Table Rows(string study, double size) =>
        All.Split("study").Single(rows => rows.Texts("study")[0] == study).Where("size", own => own == size);

    /// <summary>The conductivities are from a multipole series, to three decimals.</summary>
    [Theory]
    [InlineData("cubic", 0.5236, 0.344)]
    [InlineData("bcc", 0.6802, 0.217)]
    [InlineData("fcc", 0.7405, 0.160)]
    public void Touching_spheres_have_the_published_conductivity(string study, double fraction, double conductivity)
    {
        var rows = Rows(study, 1);

        Assert.Equal(fraction, rows.Reals("fraction")[0], 1e-4);
        Assert.Equal(conductivity, (1 - fraction) * rows.Reals("kappa")[0], 5e-4 + 3e-3 * conductivity);
    }

    [Fact]
    public void The_cubic_diagonal_passes_through_the_reference()
    {
        // The radius 0.4 at p = (6, 6, 6), from tests/reference/spheres.
        const double Kappa = 0.879189, G = 103.6818872;
        var xi = Math.Sqrt(3) * 11.26001849;
        var rows = Rows("cubic", 0.8).Split("direction")[1];

        var curve = LinearSpline.Interpolate(rows.Reals("speed"), rows.Reals("ratio"));

        Assert.Equal(4 * Kappa * G / (xi * xi), curve.Interpolate(xi / Kappa), 3e-3);
    }

    [Fact]
    public void Every_ratio_falls_with_the_speed_and_stays_above_kappa() => Assert.All(
        All.Split("study").SelectMany(rows => rows.Split("size")).SelectMany(rows => rows.Split("direction")),
        curve =>
        {
            var ratios = curve.Reals("ratio");
            Assert.InRange(ratios.Prepend(1).Zip(ratios, (before, after) => after - before).Max(), -1, 3e-3);
            Assert.InRange(ratios[^1], curve.Reals("kappa")[0], 0.98);
        });

    [Theory]
    [InlineData("cubic")]
    [InlineData("bcc")]
    [InlineData("fcc")]
    public void At_contact_kappa_is_as_large_as_the_caption_says(string study)
    {
        var (fraction, kappa) = (Rows(study, 1).Reals("fraction")[0], Rows(study, 1).Reals("kappa")[0]);

        Assert.InRange(kappa, 0.6, 1);
        Assert.InRange(kappa * (1 + fraction / 2), 0.8, 1);
        Assert.Contains($"with κ/D = {new Precision(2).Format(kappa)}.", PaperBuild.Paper.Report);
    }
}
