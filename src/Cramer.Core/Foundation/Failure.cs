using System.Globalization;
using LanguageExt.Common;

namespace Cramer;

/// <summary>The kinds of expected failure. Each is an <see cref="Error.Code"/>, and an exit status.</summary>
public static class Failure
{
    /// <summary>The input is wrong, or beyond what the model or the solver covers.</summary>
    public const int BadInputCode = 2;

    /// <summary>The tolerance was not reached.</summary>
    public const int NotConvergedCode = 3;

    /// <summary>How the refusal of a blocked medium begins. A sweep knows it by this, and goes on.</summary>
    internal const string Blocked = "The pore space does not connect from cell to cell in any direction";

    internal static Error BadInput(FormattableString message, string? advice = null) =>
        Of(BadInputCode, message, advice);

    internal static Error NotConverged(FormattableString message, string? advice = null) =>
        Of(NotConvergedCode, message, advice);

    private static Error Of(int code, FormattableString message, string? advice) =>
        Error.New(code, message.ToString(CultureInfo.InvariantCulture) + (advice is null ? "" : $" {advice}"));
}
