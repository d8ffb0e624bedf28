using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>κ, and the quantities that people confuse it with: <c>cramer diffusivity</c> and diffusivity.csv.</summary>
internal static class DiffusivityTable
{
    public const string Capacity = "capacity";

    public const string TotalPorosity = "total_porosity";

    /// <summary>A relative error e in κ turns its axes by about 30 e / anisotropy, in degrees.</summary>
    private const double DegreesPerError = 30;

    public static TensorColumns Kappa { get; } = new("k");

    public static TensorColumns Conductivity { get; } = new("conductivity_");

    public static TensorColumns TortuosityFactor { get; } = new("tortuosity_factor_");

    public static TensorColumns FormationFactor { get; } = new("formation_factor_");

    /// <summary>The one row, in groups of columns that each fit a terminal. Grains add the capacity.</summary>
    public static ImmutableArray<Table> Parts(Diffusivity result, double tolerance, bool hasGrains = false)
    {
        var held = hasGrains ? Capacity : "porosity";
        Column[] capacity = hasGrains ? [CapacityOf(result, tolerance)] : [];
        Column[] Of(TensorColumns columns, string what, Tensor tensor) =>
            columns.In(result.Dimensions).Of(what, tensor, tolerance);
        return
        [
            Main(result, tolerance, hasGrains),
            result.Dimensions == 2 ? PrincipalValues(result, tolerance) : PrincipalValuesInSpace(result, tolerance),
            new(
                $"Conductivity = {held} * kappa",
                [.. capacity, .. Of(Conductivity, $"The conductivity, {held} × κ", result.Conductivity)]),
            new(
                "Tortuosity factor = D / kappa, for molecular diffusivity D",
                Of(TortuosityFactor, "The tortuosity factor, D κ⁻¹", result.TortuosityFactor)),
            new(
                $"Formation factor = D / ({held} * kappa)",
                Of(FormationFactor, $"The formation factor, D ({held} × κ)⁻¹", result.FormationFactor)),
        ];
    }

    /// <summary>
    /// The table to store and publish. Three quantities have a second name in the file, which scripts read by name or
    /// by position. So that name stands in the quantity's place, and the command's name follows at the end.
    /// </summary>
    public static Table Of(Diffusivity result, double tolerance, bool hasGrains = false)
    {
        var description = "The effective diffusivity κ, and the quantities that follow from it";
        var shared = Rows.SideBySide(description, Parts(result, tolerance, hasGrains));
        var isIsotropic = IsIsotropic(result, tolerance);
        var inPlace = shared.Columns.Select(column => UnderSecondName(column, isIsotropic)).ToList();
        var molecular = Column.Real("diffusivity", "The molecular diffusivity D", [result.Molecular]);
        return new Table(description, [.. inPlace, molecular, .. shared.Columns.Except(inPlace)]);
    }

    public static Column Porosity(double value, double tolerance) =>
        Column.Real("porosity", "The fraction of the plane that is pore space", [value], Precision.Within(tolerance));

    public static Diffusivity Read(Table table)
    {
        double Only(string name) => table.Reals(name)[0];
        var read = new Diffusivity(Only("porosity"), Kappa.Read(table), Only("diffusivity"), Only(ErrorColumn.Name));
        return read with
        {
            Capacity = table.Has(Capacity) ? Only(Capacity) : read.Porosity,
            TotalPorosity = table.Has(TotalPorosity) ? Only(TotalPorosity) : read.Porosity,
            Dimensions = Kappa.DimensionsIn(table),
            IsOfVoxels = table.Has(TotalPorosity),
        };
    }

    /// <summary>Whether the stored κ was found to be the same in all directions.</summary>
    public static bool IsIsotropic(Table table) => table.Has("major_angle")
        ? double.IsNaN(table.Reals("major_angle")[0])
        : IsIsotropic(Read(table), tolerance: 0);

    /// <summary>The principal values agree to the tolerance, or their two errors could explain the gap.</summary>
    private static bool IsIsotropic(Diffusivity result, double tolerance) =>
        Anisotropy(result) <= Math.Max(tolerance, 2 * result.Error);

    private static double Anisotropy(Diffusivity result) =>
        (result.Kappa.Major - Subspace.Whole(result.Dimensions).Least(result.Kappa)) / result.Kappa.Major;

    private static Column CapacityOf(Diffusivity result, double tolerance) => Column.Real(
        Capacity,
        "The porosity, plus each permeable phase's share of the plane times its partition",
        [result.Capacity],
        Precision.Within(tolerance));

    private static Table Main(Diffusivity result, double tolerance, bool hasGrains)
    {
        var held = hasGrains ? Capacity : result.Dimensions == 2 ? "pore area" : "pore volume";
        var kappa = Kappa.In(result.Dimensions).Of($"κ, per unit of {held}", result.Kappa, tolerance);
        var error = ErrorColumn.Of([result.Error], tolerance);
        return new Table("The effective diffusivity", [.. Porosities(result, tolerance), .. kappa, error]);
    }

    private static Column[] Porosities(Diffusivity result, double tolerance)
    {
        Column Share(string name, string what, double value) =>
            Column.Real(name, $"The fraction of the image that is {what}", [value], Precision.Within(tolerance));
        return result.IsOfVoxels
            ? [
                Share("porosity", "pore space and spans it", result.Porosity),
                Share(TotalPorosity, "pore space, sealed or not", result.TotalPorosity),
            ]
            : [Porosity(result.Porosity, tolerance)];
    }

    private static Table PrincipalValuesInSpace(Diffusivity result, double tolerance)
    {
        var axes = Subspace.Space.Principal(result.Kappa);
        var open = Subspace.RangeOf(result.Kappa).Rank;
        Column Value(int k, string name, string which) => Column.Real(
            name, $"The {which} principal value of κ", [k < open ? axes[k].Value : 0], Precision.Within(tolerance));
        return new Table(
            "Principal values of kappa",
            Value(0, "k_major", "largest"),
            Value(1, "k_middle", "middle"),
            Value(2, "k_minor", "least"));
    }

    private static Table PrincipalValues(Diffusivity result, double tolerance)
    {
        var kappa = result.Kappa;
        var relative = Precision.Within(tolerance);

        // Where κ is the same in all directions, rounding alone would choose the axis.
        var axis = IsIsotropic(result, tolerance) ? 0 : kappa.MajorAngle;
        var degrees = Precision.Within(tolerance, DegreesPerError / Math.Max(Anisotropy(result), tolerance));
        return new Table(
            "Principal values of kappa, and the major axis in degrees from x",
            Column.Real("k_major", "The larger principal value of κ", [kappa.Major], relative),
            Column.Real("k_minor", "The smaller principal value of κ", [kappa.IsRankOne ? 0 : kappa.Minor], relative),
            Column.Real("axis", "The axis of k_major in degrees; 0 where κ is isotropic", [axis], degrees));
    }

    private static Column UnderSecondName(Column column, bool isIsotropic) => column switch
    {
        RealColumn { Name: "axis" } axis => axis with
        {
            Name = "major_angle",
            Description = "The same as axis, but missing where κ is isotropic",
            Values = isIsotropic ? [double.NaN] : axis.Values,
        },
        _ when column.Name.Contains("_factor_", StringComparison.Ordinal) => column with
        {
            Name = column.Name.Replace("_factor_", "_", StringComparison.Ordinal),
            Description = $"The same as {column.Name}",
        },
        _ => column,
    };
}
