namespace Cramer.Figures.Tests.Studies;

/// <summary>What a study publishes, against values found some other way.</summary>
public sealed class StudyNumbersTests : IDisposable
{
    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    private static void Near(double expected, double actual, double relative = 1e-6) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));

    [Fact]
    public void Narrow_gaps_give_the_reference_values_and_the_exact_reach()
    {
        var options = "\n[run]\nsource = ['pi', 'pi']\ntimes = [325]\nreactions = [0.01, 1]";
        run.Run(StudyRun.Reference("gap-1e-2") + options);

        Near(StudyRun.ReferenceRows("diffusivity", "gap-1e-2")[0]["kxx"], run.Rows("diffusivity.csv")[0]["kxx"]);
        foreach (var expected in StudyRun.ReferenceRows("front", "gap-1e-2").Where(row => row["angle"] != 20))
        {
            var front = run.Rows("fronts.csv")
                .Single(row => row["reaction"] == expected["reaction"] && row["angle"] == expected["angle"]);
            Near(expected["planar"], front["planar"]);
            Near(expected["spreading"], front["spreading"]);
        }

        var point = StudyRun.ReferenceRows("concentration", "gap-1e-2")[0];
        var same = run.Rows("concentration.csv")
            .Single(row => Math.Abs(row["x"] - point["x"]) + Math.Abs(row["y"] - point["y"]) < 1e-6);
        Assert.Equal(point["log_leading"], same["log_theta"], 1e-3);

        // The exact concentration uses no large deviations. Its ratio to the Gaussian, at the images either side,
        // brackets the answer.
        var (medium, source) = (Medium.Discs(Math.PI - 0.01).ThrowIfFail(), new Vec(Math.PI, Math.PI));
        foreach (var reach in run.Rows("reach.csv").Where(row => row["t"] == 325))
        {
            Assert.Equal(("too low", 0), (reach.Text("verdict"), reach["angle"]));
            var cells = reach["distance"] / (2 * Math.PI);
            var nearer = source + new Vec(2 * Math.PI * Math.Floor(cells), 0);
            Vec[] images = [nearer, nearer + new Vec(2 * Math.PI, 0)];
            var loose = new Settings { Tolerance = 1e-4 };
            double[] Logs(Model model) =>
                new Solver(medium, model, loose).Concentrations(source, images, 325).ThrowIfFail()
                    .Select(found => found.LogTheta)
                    .ToArray();
            var (exact, gaussian) = (Logs(Model.Exact), Logs(Model.Gaussian));
            var (before, after) = (exact[0] - gaussian[0], exact[1] - gaussian[1]);
            Assert.InRange(Math.Log(reach["factor"]), before, after);
            Near(Math.Floor(cells) + (Math.Log(reach["factor"]) - before) / (after - before), cells, 0.05);
        }
    }

    [Fact]
    public void A_dead_end_pore_puts_off_the_first_time_until_it_has_drained()
    {
        // A box with a slit, which drains in about t = 3. Crossing the cell takes about as long.
        run.Run("""
            tolerance = 1e-2
            [lattice]
            spacing = 1
            [[obstacle]]
            shape = "polygon"
            points = [[0, 0], [0.8, 0], [0.8, 0.39], [0.7, 0.39], [0.7, 0.1], [0.1, 0.1],
                      [0.1, 0.7], [0.7, 0.7], [0.7, 0.41], [0.8, 0.41], [0.8, 0.8], [0, 0.8]]
            [run]
            source = [0.4, 0.4]
            times = [4]
            reactions = [0.1]
            grid = 5
            """);

        var exact = new Solver(run.Study.Cases[0].Medium, Model.Exact, run.Study.Settings);
        var (source, kappa) = (new Vec(0.4, 0.4), run.Rows("diffusivity.csv")[0]);
        double OverGaussian(double t) =>
            exact.Concentration(source, source, t).ThrowIfFail().Theta
            * 4 * Math.PI * t * kappa["porosity"] * kappa["kxx"];
        var reach = run.Rows("reach.csv");
        Assert.True(OverGaussian(4) > 5);
        Assert.Equal((4, "too early"), (reach[0]["t"], reach[0].Text("verdict")));
        Assert.All(run.Rows("concentration.csv"), row => Assert.Equal(1, row["too_early"]));
        Assert.InRange(OverGaussian(reach[2]["t"]), 0.8, 1.25);
    }

    [Fact]
    public void A_tilted_ellipse_gives_the_reference_tensor_and_what_follows_from_it()
    {
        run.Run("diffusivity = 3\n" + StudyRun.Reference("ellipse") + "\n[run]\ngrid = 5\nreactions = [1]");

        var (expected, found) = (StudyRun.ReferenceRows("diffusivity", "ellipse")[0], run.Rows("diffusivity.csv")[0]);
        var (xx, xy, yy, porosity) = (expected["kxx"], expected["kxy"], expected["kyy"], expected["porosity"]);
        var determinant = xx * yy - xy * xy;
        Near(3 * xy, found["kxy"], 1e-5);
        Near(9 * determinant, found["k_major"] * found["k_minor"], 2e-6);
        Near(Math.Atan(2 * xy / (xx - yy)) * 90 / Math.PI, found["major_angle"], 1e-5);
        Near(3 * porosity * xx, found["conductivity_xx"]);
        Near(yy / determinant, found["tortuosity_xx"]);
        Near(xx / determinant / porosity, found["formation_yy"]);
        Assert.All(run.Rows("rate.csv"), row =>
        {
            var xi = new Vec(row["xi"], row["eta"]);
            Near(new Tensor(yy, -xy, xx).Along(xi) / determinant / 12, row["gaussian"], 2e-6);
        });

        // The profiles are solved point by point, and the reach is interpolated along rays of p.
        foreach (var reach in run.Rows("reach.csv").Take(2))
        {
            var wrong = run.Rows("concentration.csv")
                .Where(row => row["t"] == reach["t"] && row["ratio"] > reach["factor"]);
            Assert.InRange(wrong.Min(row => row["distance"]) / reach["distance"], 0.99, 1.3);
        }
    }

    [Fact]
    public void The_stored_chain_gives_the_reference_eigenvalue_and_rate()
    {
        var expected = StudyRun.ReferenceRows("eigenvalue", "middle").Single(row => row["p"] == 1 && row["q"] == 0);

        run.Run(StudyRun.Reference("middle") + $"\n[run]\np_max = 1\nxi_max = {expected.Text("xi")}\ngrid = 5");

        Near(expected["f"], run.Rows("eigenvalues.csv").Single(row => row["p"] == 1 && row["q"] == 0)["f"]);
        Near(expected["g"], run.Rows("rate.csv").Last(row => row["eta"] == 0)["g"]);
        Near(expected["g"], run.Rows("rate-sections.csv").Last(row => row["direction"] == 0)["g"]);
    }

    [Fact]
    public void An_empty_cell_is_Gaussian_and_the_report_says_so()
    {
        run.Run("diffusivity = 2\n[lattice]\nvectors = [[1, 0], [0.3, 2]]\n[run]\ngrid = 5");

        Assert.All(run.Rows("rate.csv"), row => Near((row["xi"] * row["xi"] + row["eta"] * row["eta"]) / 8, row["g"]));
        Assert.All(run.Rows("fronts.csv"), row => Near(2 * Math.Sqrt(2 * row["reaction"]), row["spreading"]));
        Assert.All(run.Rows("concentration.csv"), row =>
        {
            var exponent = -Math.Pow(row["distance"], 2) / (8 * row["t"]);
            Assert.Equal(exponent - Math.Log(8 * Math.PI * row["t"]), row["log_theta"], 1e-3);
        });
        Assert.All(run.Rows("reach.csv"), row =>
            Assert.Equal(("not within the range", ""), (row.Text("verdict"), row.Text("distance"))));
        Assert.Contains("not wrong by a factor of 2, or of 10, within the range computed", run.Words());
    }

    [Fact]
    public void The_defaults_follow_the_units()
    {
        static string Discs(string spacing, string diffusivity) =>
            $"tolerance = 1e-4\ndiffusivity = {diffusivity}\n[lattice]\nspacing = {spacing}\n"
            + "[[obstacle]]\nshape = 'disc'\narea_fraction = 0.7";
        (string File, string Column, double Unit)[] scaled =
        [
            ("rate.csv", "xi", 1e-4), ("rate.csv", "g", 10), ("reach.csv", "t", 0.1), ("reach.csv", "distance", 1e-5),
            ("concentration.csv", "distance", 1e-5), ("fronts.csv", "reaction", 10), ("fronts.csv", "planar", 1e-4),
        ];
        run.Run(Discs("1", "2"));
        var expected = scaled
            .Select(column => run.Rows(column.File).Select(row => column.Unit * row[column.Column]).ToList())
            .ToList();

        run.Run(Discs("1e-5", "2e-9"));

        foreach (var (k, column) in scaled.Index())
            Assert.Equal(
                expected[k],
                run.Rows(column.File).Select(row => row[column.Column]),
                (a, b) => Math.Abs(a - b) <= 3e-4 * Math.Abs(a));
    }

    [Fact]
    public void A_straight_channel_is_free_along_its_length_and_closed_across_it()
    {
        run.Run($"mesh = '{Cramer.Tests.Repository.PathOf("tests", "meshes", "channel.msh")}'\n[lattice]\nspacing = 1");

        var kappa = run.Rows("diffusivity.csv")[0];
        Assert.Equal((1, 0, 0), (kappa["kxx"], kappa["kyy"], kappa["k_minor"]));
        Assert.All(run.Rows("rate-sections.csv"), row => Near(row["xi"] * row["xi"] / 4, row["g"]));
        Assert.All(run.Rows("fronts.csv"), row => Near(2 * Math.Sqrt(row["reaction"]), row["planar"]));
        Assert.All(run.Rows("reach.csv"), row => Assert.Equal(1, row["worst"]));
        Assert.False(File.Exists(run.PathOf("rate.svg")));
        Assert.Contains("connects in one direction only", run.Words());
    }
}
