using System.Globalization;
using LanguageExt.Common;

namespace Cramer;

/// <summary>The kinds of expected failure. Each is an <see cref="Error.Code"/>, and the exit status of the command.</summary>
public static class Failure
{
    /// <summary>The input is wrong, or beyond what the model or the solver covers.</summary>
    public const int BadInputCode = 2;

    /// <summary>The tolerance was not reached.</summary>
    public const int NotConvergedCode = 3;

    internal static Error BadInput(FormattableString message) =>
        Error.New(BadInputCode, message.ToString(CultureInfo.InvariantCulture));

    internal static Error NotConverged(FormattableString message) =>
        Error.New(NotConvergedCode, message.ToString(CultureInfo.InvariantCulture));
}
