using LanguageExt;

namespace Cramer.Cli.Cluster;

/// <summary>Slurm's commands. None that is used needs an accounting database.</summary>
internal interface ISlurm
{
    /// <summary>Whether sbatch is on the PATH.</summary>
    bool IsInstalled { get; }

    /// <summary>What the command prints, or its complaint if it does not start, fails or hangs.</summary>
    Fin<string> Run(string command, IEnumerable<string> arguments);
}
