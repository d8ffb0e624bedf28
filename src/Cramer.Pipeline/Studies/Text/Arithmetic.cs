using System.Globalization;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// A formula such as "pi - sqrt(2)*eps", parsed.
/// <code>
/// sum = product {("+" | "-") product}     product = signed {("*" | "/") signed}
/// signed = ("+" | "-") signed | power     power = atom ["^" signed]
/// atom = number | name | function "(" sum ")" | "(" sum ")"
/// </code>
/// </summary>
/// <param name="Names">The parameters that it uses, as written.</param>
/// <param name="Evaluate">Its value, given theirs.</param>
internal sealed record Arithmetic(ImmutableArray<string> Names, Func<Func<string, double>, double> Evaluate)
{
    // Parsing and evaluating both recurse, so these keep any formula from overflowing the stack.
    private const int Longest = 1000;
    private const int Deepest = 50;

    public static ImmutableArray<string> ReservedNames { get; } = ["pi", "π", "sqrt"];

    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["sqrt"] = Math.Sqrt,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
    };

    public static bool IsName(string text) => text.Length > 0 && StartsName(text[0]) && text.All(ContinuesName);

    public static Fin<Arithmetic> Parse(string text) =>
        text.Length > Longest
            ? Failure.BadInput($"This formula is too long: the limit is {Longest} characters.")
            : new Parser(text).Whole();

    /// <summary>The value of a formula that uses no parameter.</summary>
    public static Fin<double> Constant(string text) => Parse(text).Bind<double>(formula =>
        formula.Names.IsEmpty && formula.Evaluate(_ => double.NaN) is var value && double.IsFinite(value)
            ? value
            : Failure.BadInput($"{Mistake.Quote(text)} is not a finite number."));

    private static bool StartsName(char c) => char.IsLetter(c) || c == '_';

    private static bool ContinuesName(char c) => StartsName(c) || char.IsAsciiDigit(c);

    // After the first fault it skips to the end of the text, so every rule returns at once.
    private sealed class Parser(string original)
    {
        private readonly string text = original.Replace("**", "^").Replace('×', '*')
            .Replace('−', '-').Replace('–', '-');
        private readonly List<string> names = [];
        private Error? fault;
        private int at;
        private int depth;

        private delegate double Subformula(Func<string, double> valueOf);

        public Fin<Arithmetic> Whole()
        {
            var sum = Sum();
            if (Next() == ',') Fail("a comma is not a decimal mark here; write a point");
            if (at < text.Length) Fail($"expected +, -, *, / or ^ before {Mistake.Quote(text[at..])}");
            return fault is null ? new Arithmetic([.. names], sum.Invoke) : fault;
        }

        private Subformula Sum()
        {
            var sum = Product();
            while (Next() is '+' or '-') sum = Apply(sum, text[at++], Product());
            return sum;
        }

        private Subformula Product()
        {
            var product = Signed();
            while (Next() is '*' or '/') product = Apply(product, text[at++], Signed());
            return product;
        }

        private Subformula Signed()
        {
            if (++depth > Deepest) return Fail($"it is nested more than {Deepest} deep");
            var signed = Next() is '+' or '-' ? Apply(_ => 0, text[at++], Signed()) : Power();
            depth--;
            return signed;
        }

        private Subformula Power()
        {
            var atom = Atom();
            return Next() == '^' ? Apply(atom, text[at++], Signed()) : atom;
        }

        private Subformula Atom() => Next() switch
        {
            '(' => Bracket(),
            '.' or (>= '0' and <= '9') => Number(),
            var c when StartsName(c) => Name(),
            _ when at < text.Length => Fail($"expected a number or a name at {Mistake.Quote(text[at..])}"),
            _ => Fail("expected a number or a name at the end"),
        };

        private Subformula Bracket()
        {
            at++;
            var sum = Sum();
            if (Next() != ')') return Fail("a closing bracket is missing");
            at++;
            return sum;
        }

        private Subformula Number()
        {
            var digits = Take(c => char.IsAsciiDigit(c) || c == '.');
            if (text.AsSpan(at) is ['e' or 'E', >= '0' and <= '9', ..]
                or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
            {
                var exponentStart = text.Substring(at, 2);
                at += exponentStart.Length;
                digits += exponentStart + Take(char.IsAsciiDigit);
            }
            return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? _ => number
                : Fail($"{Mistake.Quote(digits)} is not a number");
        }

        private Subformula Name()
        {
            var name = Take(ContinuesName);
            var folded = name.ToLowerInvariant();
            if (folded is "pi" or "π") return _ => Math.PI;

            // Only the bracket makes a function, so a parameter may be called exp or log.
            if (Next() == '(')
            {
                if (!Functions.TryGetValue(folded, out var function))
                    return Fail($"a function is {Spelling.Either(Functions.Keys)}, not {Mistake.Quote(name)}");
                var argument = Bracket();
                return valueOf => function(argument(valueOf));
            }
            if (folded == "sqrt") return Fail("sqrt needs brackets, as in sqrt(3)");
            if (!names.Contains(name)) names.Add(name);
            return valueOf => valueOf(name);
        }

        private static Subformula Apply(Subformula left, char operation, Subformula right) => operation switch
        {
            '+' => valueOf => left(valueOf) + right(valueOf),
            '-' => valueOf => left(valueOf) - right(valueOf),
            '*' => valueOf => left(valueOf) * right(valueOf),
            '/' => valueOf => left(valueOf) / right(valueOf),
            _ => valueOf => Math.Pow(left(valueOf), right(valueOf)),
        };

        private char Next()
        {
            Take(char.IsWhiteSpace);
            return at < text.Length ? text[at] : '\0';
        }

        private string Take(Func<char, bool> belongs)
        {
            var start = at;
            while (at < text.Length && belongs(text[at])) at++;
            return text[start..at];
        }

        private Subformula Fail(string reason)
        {
            fault ??= Failure.BadInput($"Cannot read {Mistake.Quote(original)} as a number: {reason}.");
            at = text.Length;
            return _ => double.NaN;
        }
    }
}
