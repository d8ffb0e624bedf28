using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Tests.Tables;

public class DiffusivityTableTests
{
    private const double Tolerance = 1e-4;

    [Theory]
    [InlineData(0.5e-4, 0, true)]
    [InlineData(1.5e-4, 0, false)]
    [InlineData(1.5e-4, 0.9e-4, true)]
    [InlineData(5e-4, 0.9e-4, false)]
    public void The_command_and_the_file_agree_on_isotropy(double anisotropy, double error, bool isotropic)
    {
        // The principal values are 1 ± κxy, along the diagonals.
        var result = new Diffusivity(0.5, new Tensor(1, anisotropy / 2, 1), 2, error);

        var command = Rows.SideBySide("", DiffusivityTable.Parts(result, Tolerance));
        var file = DiffusivityTable.Of(result, Tolerance);

        Assert.Equal(isotropic ? 0 : 45, command.Reals("axis")[0], 1e-9);
        Assert.Equal(isotropic ? 0 : 45, file.Reals("axis")[0], 1e-9);
        Assert.Equal(isotropic ? double.NaN : 45, file.Reals("major_angle")[0], 1e-9);
    }

    [Fact]
    public void The_file_has_both_names_of_a_quantity_and_keeps_its_order()
    {
        var result = new Diffusivity(0.5, new Tensor(0.5, 0, 0.25), 2, 0);

        Assert.Equal(
            "porosity,kxx,kxy,kyy,error,k_major,k_minor,major_angle,conductivity_xx,conductivity_xy,conductivity_yy,"
            + "tortuosity_xx,tortuosity_xy,tortuosity_yy,formation_xx,formation_xy,formation_yy,diffusivity,axis,"
            + "tortuosity_factor_xx,tortuosity_factor_xy,tortuosity_factor_yy,"
            + "formation_factor_xx,formation_factor_xy,formation_factor_yy\n"
            + "0.5,0.5,0,0.25,1e-6,0.5,0.25,0,0.25,0,0.125,4,0,8,8,0,16,2,0,4,0,8,8,0,16\n",
            Csv.Write(DiffusivityTable.Of(result, Tolerance)));
    }
}
