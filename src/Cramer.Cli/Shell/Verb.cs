using System.CommandLine;
using LanguageExt;

namespace Cramer.Cli.Shell;

/// <summary>A command, an example of it, and what it does. That gives an exit status, or an error to print.</summary>
internal sealed class Verb : Command
{
    public Verb(string name, string description, string example, Symbol[] symbols, Func<Session, Fin<int>> run)
        : base(name, description)
    {
        Example = example;
        Run = run;
        foreach (var symbol in symbols)
        {
            if (symbol is Argument argument) Arguments.Add(argument);
            else Options.Add((System.CommandLine.Option)symbol);
        }
    }

    public string Example { get; }

    public Func<Session, Fin<int>> Run { get; }
}
