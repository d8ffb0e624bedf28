using System.Text;
using Cramer.Cli.Questions;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Export;
using Cramer.Pipeline.Stages;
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
            Description = "The file to write: a .vtu, or for an image or spheres a .vti.",
            HelpName = "FILE.vtu",
            Required = true,
        };
        var at = new System.CommandLine.Option<string>("--at")
        {
            Description = "Write the eigenfunction phi at this p, in place of the mesh or the potentials.",
            HelpName = "P,Q[,R]",
        };
        return new Verb(
            "export",
            "Write the mesh or the grid, with its fields, for ParaView.",
            "cramer export study.toml --at 1,0.5 --out phi.vtu",
            [Common.Study, file, at, Common.Tolerance, Common.Threads, Common.Set],
            session => Run(session, session.Arguments.GetRequiredValue(file), session.Arguments.GetValue(at)));
    }

    private static Fin<int> Run(Session session, string path, string? at)
    {
        // The name also keeps a slip of the hand from replacing the study.
        if (!Has(path, ".vtu") && !Has(path, ".vti"))
            return Failure.BadInput($"--out must name a .vtu file, or for a grid a .vti, not {Mistake.Quote(path)}.");

        return
            from study in session.LoadStudy()
            from medium in OnlyMedium(study)
            from write in Writer(medium, session.Attend(study.Settings), at, path)
            select Save(session, path, write);
    }

    private static bool Has(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static Fin<Action<Stream>> Writer(Medium medium, Settings settings, string? at, string path)
    {
        var (kind, extension) = Sample.IsOnGrid(medium) ? ("a grid", ".vti") : ("a mesh", ".vtu");
        if (!Has(path, extension))
            return Failure.BadInput($"This medium is {kind}, so --out must name a {extension} file.");
        return Sample.IsOnGrid(medium)
            ? OfCells(Sample.Of(medium), settings, at).Map<Action<Stream>>(file => file.Write)
            : OfMesh(medium, settings, at).Map(Encoding.UTF8.GetBytes).Map<Action<Stream>>(all => to => to.Write(all));
    }

    private static Fin<Medium> OnlyMedium(Study study)
    {
        if (study.Cases is [var only]) return only.Medium;
        var advice = $"Choose one, with --set {study.Swept[0].Name}=VALUE.";
        return Failure.BadInput($"The study is a sweep of {study.Cases.Length} media. {advice}");
    }

    private static int Save(Session session, string path, Action<Stream> write)
    {
        PendingFile.Write(path, write);
        session.Say($"Wrote {path}.");
        return ExitStatus.Fine;
    }

    private static Fin<Vti> OfCells(Sample sample, Settings settings, string? at) => at is null
        ? SampleVti.OfPotentials(sample, settings)
        : Typed.Point("--at", at, sample.Dimensions).Bind(p => SampleVti.OfEigenfunction(sample, p, settings));

    private static Fin<string> OfMesh(Medium medium, Settings settings, string? at)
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
