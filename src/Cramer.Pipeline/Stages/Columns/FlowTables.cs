using Cramer.Elements;
using Cramer.Flows;
using Cramer.Meshing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Plane;

namespace Cramer.Pipeline.Stages;

/// <summary>Stokes flow as tables: its mesh, the permeability, and the fields for a force along each axis.</summary>
internal static class FlowTables
{
    private const string Permeability = "permeability";

    public static StageResult Of(StokesSolution flow, double tolerance)
    {
        var unknowns = flow.AlongX.U.Coefficients.Length;
        var mesh = MeshTables.Of(new Resolution(flow.Mesh, flow.Order, unknowns, flow.Permeability.Error), tolerance);
        return new StageResult(
        [
            .. mesh.Outputs,
            (Permeability, PermeabilityTable.Of(flow.Permeability, tolerance)),
            ("along_x", Coefficients("x", flow.AlongX)),
            ("along_y", Coefficients("y", flow.AlongY)),
        ])
        { Facts = mesh.Facts };
    }

    public static StokesSolution Read(IStageContext context, Stage stage)
    {
        var mesh = MeshTables.Read(context, stage);
        var order = MeshTables.Order(context, stage);
        return new StokesSolution(
            PermeabilityTable.Read(context.Table(stage, Permeability)),
            Fields(context.Table(stage, "along_x"), mesh, order),
            Fields(context.Table(stage, "along_y"), mesh, order));
    }

    private static Table Coefficients(string axis, FlowFields fields) => new(
        $"Stokes flow at viscosity 1 under a unit force along {axis}: a coefficient for each unknown of the mesh",
        Column.Real("u", "The velocity along x", fields.U.Coefficients),
        Column.Real("v", "The velocity along y", fields.V.Coefficients),
        Column.Real("pressure", "The periodic part of the pressure", fields.Pressure.Coefficients),
        Column.Real("rough_u", "u as elements of one order less give it", fields.RoughU.Coefficients),
        Column.Real("rough_v", "v as elements of one order less give it", fields.RoughV.Coefficients));

    private static FlowFields Fields(Table table, Mesh mesh, int order)
    {
        Field Named(string name) => new(mesh, order, table.Reals(name));
        return new FlowFields(Named("u"), Named("v"), Named("pressure"), Named("rough_u"), Named("rough_v"));
    }
}
