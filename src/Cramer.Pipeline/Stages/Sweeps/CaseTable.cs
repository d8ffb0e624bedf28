using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The rows that one case of a sweep gave.</summary>
internal sealed record CaseTable(Case Case, Table Table)
{
    /// <summary>The rows, with a column in front for each of some parameters.</summary>
    public Table Under(IEnumerable<Parameter> parameters, Func<Parameter, string> columnOf) =>
        Table.Labelled(parameters.Select(parameter => parameter.IsFile
            ? Column.Text(columnOf(parameter), "A file that the study names", [Case.Files[parameter.Name]])
            : Column.Real(columnOf(parameter), "A parameter of the study", [Case.Values[parameter.Name]])));
}
