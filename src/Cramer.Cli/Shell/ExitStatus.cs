namespace Cramer.Cli.Shell;

/// <summary>What the command returns. An error's code is its exit status.</summary>
internal static class ExitStatus
{
    public const int Fine = 0;
    public const int FoundSomething = 1;
    public const int BadInput = Failure.BadInputCode;
    public const int NotWritten = 4;
    public const int Unfinished = 5;
    public const int Bug = 70;
    public const int Interrupted = 130;
}
