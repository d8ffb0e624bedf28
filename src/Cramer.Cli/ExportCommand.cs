using System.Text;
using Cramer.Cli.Questions;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Export;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Studies;
using Cramer.Plane;
using LanguageExt;

namespace Cramer.Cli;

/// <summary><c>cramer export</c>.</summary>
internal static class ExportCommand
{
    public static Verb Verb()
    {
        var file = new System.CommandLine.Option<string>("--out")
        {
            Description = "The file to write.",
            HelpName = "FILE.vtu",
            Required = true,
        };
        var at = new System.CommandLine.Option<string>("--at")
        {
            Description = "Write the eigenfunction phi at this p, in place of the mesh.",
            HelpName = "P,Q",
        };
        return new Verb(
            "export",
            "Write the mesh, with any flow on it, or an eigenfunction, for ParaView.",
            "cramer export study.toml --at 1,0.5 --out phi.vtu",
            [Common.Study, file, at, Common.Tolerance, Common.Threads, Common.Set],
            session => Run(session, session.Arguments.GetRequiredValue(file), session.Arguments.GetValue(at)));
    }

    private static Fin<int> Run(Session session, string path, string? at)
    {
        // The name also keeps a slip of the hand from replacing the study.
        if (!path.EndsWith(".vtu", StringComparison.OrdinalIgnoreCase))
            return Failure.BadInput($"--out must name a .vtu file, not {Mistake.Quote(path)}.");

        return
            from study in session.LoadStudy()
            from medium in OnlyMedium(study)
            from grid in Grid(medium, session.Attend(study.Settings), at)
            select Save(session, path, grid);
    }

    private static Fin<Medium> OnlyMedium(Study study)
    {
        if (study.Cases is [var only]) return only.Medium;
        var advice = $"Choose one, with --set {study.Swept[0].Name}=VALUE.";
        return Failure.BadInput($"The study is a sweep of {study.Cases.Length} media. {advice}");
    }

    private static int Save(Session session, string path, string grid)
    {
        PendingFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(grid)));
        session.Say($"Wrote {path}.");
        return ExitStatus.Fine;
    }

    private static Fin<string> Grid(Medium medium, Settings settings, string? at)
    {
        var solver = new Solver(medium, Model.Numerical, settings);
        if (at is not null)
            return Typed.Point("--at", at).Bind(solver.Eigenfunction).Map(field => Vtu.Of(field, "phi"));
        if (medium.Flow is { } flow && medium.Geometry.HasWalls)
            return solver.Flow().Bind(solved => solved.For(flow, medium.Porosity)).Map(Vtu.Of);

        // Through an empty cell, any flow is uniform.
        return PlaneEngine.Choose(medium.Still, settings, []).Map(resolution => medium.Flow?.Velocity is { } uniform
            ? Vtu.Of(resolution.Mesh, uniform)
            : Vtu.Of(resolution.Mesh));
    }
}
