using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer cusp</c>: the canonical problem of the dense limit, which needs no study.</summary>
internal static class CuspQuestion
{
    public static Verb Verb()
    {
        var places = new Places("F", "The eigenvalue f.", new Wanted("f"));
        var trim = new Option<string>("--trim")
        {
            Description =
                "Cut the cusps off at this distance, as the paper does at 0.01. Default: the limit of no cut.",
            HelpName = "DELTA",
        };
        return new Verb(
            "cusp",
            "The coefficients D1, D2 and D3 of the dense limit, where discs nearly touch.",
            "cramer cusp --at 0.1 --at 1",
            [places.At, places.File, trim, Common.Format, Common.Tolerance, Common.Threads, Common.Set],
            session => Checked.All(places.Numbers(session), Trim(session.Arguments.GetValue(trim)))
                .Map((values, delta) => Run(session, values, delta))
                .Reported());
    }

    private static LanguageExt.Fin<double> Trim(string? text) =>
        text is null ? 0 : Typed.Positive("--trim", text);

    private static int Run(Session session, ImmutableArray<double> values, double trim)
    {
        if (session.Arguments.GetValue(Common.Set) is [_, ..])
            session.Warn("cusp reads no study, so --set changes nothing.");
        if (session.Arguments.GetValue(Common.Tolerance) < CoefficientTable.Tolerance)
            session.Warn("The cusp coefficients are checked to 1e-4, whatever the tolerance.");
        return Cusp.Coefficients(values, trim > 0 ? trim : null, session.Attend(new Settings())).Match(
            rows =>
            {
                session.Print(CoefficientTable.Of(rows));
                return ExitStatus.Fine;
            },
            session.Fail);
    }
}
