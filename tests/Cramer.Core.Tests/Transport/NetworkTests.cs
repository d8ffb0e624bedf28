namespace Cramer.Tests.Transport;

/// <summary>Transport in small images, against closed forms and against the network stepped through time.</summary>
public class NetworkTests
{
    [Theory]
    [InlineData(1, 120, 80)]
    [InlineData(3, 48, 15)]
    public void The_leading_order_is_the_limit_of_the_network_in_time(int depth, int span, int time)
    {
        // The first correction falls as 1/t, so the gaps at t and 4t tell what is left without it.
        byte Phase(int x, int y, int z) => (x % 3, y % 3, z % 3) switch
        {
            (1, 1, _) or (2, 1, 1) or (0, 2, 2) => 0,
            (2, 0, 0) => 2,
            _ => 1,
        };
        var image = Drawn(3, 3, depth, Phase).WithEdges(Edges.Periodic).WithMaterials([(0.5, 2)]).ThrowIfFail();
        var solver = new Solver(Medium.Of(image).ThrowIfFail());
        var tiled = Drawn(span, span, depth == 1 ? 1 : span, Phase).WithEdges(Edges.Periodic);
        var source = new Vec(0.5, 1.5, depth == 1 ? 0 : 0.5);
        var theta = new double[tiled.Phases.Length];
        theta[tiled.Shape.CellAt(source)] = 1;

        var gaps = new List<double>();
        foreach (var (k, since) in new[] { (1, 1), (4, 3) })
        {
            // Both points lie in a grain, where the concentration is twice what is stepped.
            for (var step = 0; step < since; step++) theta = Stepped(tiled, theta, time);
            var at = source + k * (depth == 1 ? new Vec(8, 2) : new Vec(2, -1, 3));
            var leading = solver.Concentration(source, at, k * time).ThrowIfFail();
            gaps.Add(leading.LogTheta - Math.Log(2 * theta[tiled.Shape.CellAt(at)]));
        }

        Assert.InRange(Math.Abs(gaps[1]), 0, 0.03);
        Assert.InRange(Math.Abs(4 * gaps[1] - gaps[0]) / 3, 0, 0.005);
    }

    [Fact]
    public void A_blocked_direction_has_no_diffusivity_no_finite_tortuosity_and_no_tails()
    {
        var solver = Of(Drawn(3, 3, 3, (_, _, z) => z == 1 ? (byte)0 : (byte)1).WithEdges(Edges.Periodic));
        var found = solver.Diffusivity().ThrowIfFail();
        Assert.Equal((0, 0, 0), (found.Kappa.XZ, found.Kappa.YZ, found.Kappa.ZZ));
        Assert.Equal(double.PositiveInfinity, found.TortuosityFactor.ZZ);
        Expect.Close(1.5, found.FormationFactor.XX, 1e-9);
        Assert.Contains("connects only", found.Warning);
        Expect.Close(2 * Math.Cosh(0.3) - 2, solver.Eigenvalue(new Vec(0.3, 0, 0.2)).ThrowIfFail().F, 1e-6);
        Expect.Refused(solver.Rate(new Vec(0.1, 0, 0.1)), "connects only");
        Expect.Refused(solver.Fronts(1, [new Vec(0, 0, 1)]), "connects only");
        Expect.Refused(solver.Concentration(default, new Vec(9, 0, 0), 5), "connects only");
    }

    [Fact]
    public void Clusters_that_cross_without_meeting_each_answer_for_their_own_direction()
    {
        var solver = Of(Drawn(4, 4, 4, (x, y, z) => (y, z) is (0, 0) || (x, z) is (1, 2) ? (byte)1 : (byte)0));
        var rates = solver.Rates([new Vec(2 * Math.Sinh(0.2), 0, 0), new Vec(0, -2 * Math.Sinh(0.2), 0)]).ThrowIfFail();
        Assert.All(rates, rate => Expect.Close(0.4 * Math.Sinh(0.2) - 2 * Math.Cosh(0.2) + 2, rate.G, 1e-6));
        Expect.Close(2 * Math.Cosh(0.3) - 2, solver.Eigenvalue(new Vec(0.1, 0.3, 0)).ThrowIfFail().F, 1e-6);
        Expect.Refused(solver.Rate(new Vec(0.1, 0.1, 0)), "None of");
    }

    [Fact]
    public void A_release_stays_in_the_cluster_of_its_source()
    {
        // A solid tube holds a channel of its own.
        byte Tube(int y, int z, byte inside) => (y, z) is (1, 1) ? inside : y < 3 && z < 3 ? (byte)0 : (byte)1;
        var (source, at) = (new Vec(0.5, 3.5, 3.5), new Vec(20.5, 7.5, 3.5));
        var both = Of(Drawn(2, 4, 4, (_, y, z) => Tube(y, z, 1)));
        var outer = Of(Drawn(2, 4, 4, (_, y, z) => Tube(y, z, 0)));
        var alone = outer.Concentration(source, at, 90).ThrowIfFail();
        Assert.Equal(alone, both.Concentration(source, at, 90).ThrowIfFail());
        Expect.Refused(both.Concentration(source, new Vec(20.5, 1.5, 1.5), 90), "No path");
    }

    [Fact]
    public void Sources_and_places_must_lie_in_the_connected_pores()
    {
        var solver = Of(Drawn(5, 5, 1, (x, y, _) => Math.Abs(x - 2) + Math.Abs(y - 2) == 1 ? (byte)0 : (byte)1));
        var (pore, solid, closed) = (new Vec(0.5, 0.5), new Vec(1.5, 2.5), new Vec(2.5, 2.5));
        Expect.Refused(solver.Concentration(solid, pore, 10), "source", "in the solid");
        Expect.Refused(solver.Concentration(closed, pore, 10), "source", "sealed");
        Expect.Refused(solver.Arrival(pore, new Vec(7.5, -2.5), 1e-9), "sealed");
        Expect.Refused(solver.Concentration(pore, pore with { Z = 1 }, 10), "plane");
        Assert.Equal(0, solver.Arrival(pore, new Vec(0.9, 0.1), 1e-9).ThrowIfFail().Time);
    }

    [Fact]
    public void Every_answer_warns_where_its_tilt_feels_the_grid()
    {
        var solver = Of(Drawn(2, 2, 2, (_, _, _) => 1));
        IEnumerable<string> Warnings(double size) =>
        [
            solver.Eigenvalue(new Vec(0, 0, size)).ThrowIfFail().Warning,
            solver.Rate(new Vec(0, 2 * size, 0)).ThrowIfFail().Warning,
            solver.Front(size * size, 0).ThrowIfFail().Warning,
            solver.Concentration(default, new Vec(0, 0, 200 * size), 100).ThrowIfFail().Warning,
        ];
        Assert.All(Warnings(0.2), Assert.Null);
        Assert.All(Warnings(1), warning => Assert.Contains("feels the grid", warning));
    }

    [Fact]
    public void Far_beyond_the_grid_the_rate_of_an_empty_image_is_that_of_its_hops()
    {
        var rate = Of(Drawn(2, 2, 2, (_, _, _) => 1)).Rate(new Vec(0, 0, 2 * Math.Sinh(4))).ThrowIfFail();
        Expect.Close(8 * Math.Sinh(4) - 2 * Math.Cosh(4) + 2, rate.G, 1e-6);
    }

    [Fact]
    public void What_only_finite_elements_do_is_refused()
    {
        var medium = Medium.Of(Drawn(2, 2, 1, (_, _, _) => 1)).ThrowIfFail();
        Expect.Refused(Flow.OfVelocity(new Vec(1, 0)).Bind(medium.With), "flow", "images");
        Expect.Refused(medium.WithWallRate(1), "walls", "images");
        Expect.Refused(new Solver(medium).Permeability(), "permeability", "images");
        Expect.Refused(new Solver(medium, Model.Exact).Concentration(default, new Vec(5, 0), 9), "exact", "images");
        Model[] theories = [Model.Maxwell, Model.Keller, Model.Network, Model.Asymptotic, Model.Geodesic];
        Assert.All(theories, model => Expect.Refused(new Solver(medium, model).Rate(new Vec(1, 0)), "images"));
        Expect.Refused(Of(Drawn(3, 3, 1, (x, y, _) => (byte)(x * y % 2))).Diffusivity(), Failure.Blocked);
    }

    private static Solver Of(Image image) => new(Medium.Of(image).ThrowIfFail());

    private static Image Drawn(int width, int height, int depth, Func<int, int, int, byte> phase)
    {
        byte At(int cell) => phase(cell % width, cell / width % height, cell / width / height);
        var phases = Enumerable.Range(0, width * height * depth).Select(At);
        return Image.Of(width, height, depth, [.. phases]).ThrowIfFail();
    }

    /// <summary>The concentration over m in a periodic box, later. Phase k has m = k and mD = 1.</summary>
    private static double[] Stepped(Image box, double[] start, double time)
    {
        // exp(tL) is the Poisson mean of the powers of 1 + L/6, none of whose entries is negative.
        const double Rate = 6;
        var phases = box.Phases.ToArray();
        var neighbours = new int[6 * phases.Length];
        for (var k = 0; k < neighbours.Length; k++)
        {
            var (cell, axis, way) = (k / 6, k % 6 / 2, k % 2 * 2 - 1);
            var (size, place) = (box.Shape.Size(axis), box.Shape.Place(cell, axis));
            var next = cell + ((place + way + size) % size - place) * box.Shape.Stride(axis);
            neighbours[k] = phases[next] == 0 ? cell : next;
        }

        var (power, after, sum) = (start.ToArray(), new double[start.Length], new double[start.Length]);
        var weight = Math.Exp(-Rate * time);
        for (var n = 1; n < Rate * time + 6 * Math.Sqrt(Rate * time); weight *= Rate * time / n++)
        {
            for (var cell = 0; cell < phases.Length; cell++)
            {
                if (phases[cell] == 0) continue;
                var inflow = -6 * power[cell];
                for (var face = 6 * cell; face < 6 * cell + 6; face++) inflow += power[neighbours[face]];
                sum[cell] += weight * power[cell];
                after[cell] = power[cell] + inflow / (Rate * phases[cell]);
            }

            (power, after) = (after, power);
        }

        return sum;
    }
}
