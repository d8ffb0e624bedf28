using Cramer.Pipeline.Studies;

namespace Cramer.Tests.Studies;

public class ArithmeticTests
{
    [Theory]
    [InlineData("1 + 2*3", 7)]
    [InlineData("8 - 4 - 2", 2)]
    [InlineData("8/4/2", 1)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("10**-2", 0.01)]
    [InlineData("2*-(1 - 3)", 4)]
    [InlineData("SQRT(9) × Pi", 3 * Math.PI)]
    [InlineData("2*sin(pi/2) - Cos(pi) + log(exp(2))", 5)]
    [InlineData("π − 1E-3", Math.PI - 1e-3)]
    [InlineData(".5e+1", 5)]
    public void It_follows_the_usual_rules(string text, double value) =>
        Assert.Equal(value, Arithmetic.Constant(text).ThrowIfFail());

    [Theory]
    [InlineData("", "at the end")]
    [InlineData("2pi", "before \"pi\"")]
    [InlineData("(1 + 2", "closing bracket")]
    [InlineData("1.2.3", "not a number")]
    [InlineData("0,5", "decimal mark")]
    [InlineData("tan(1)", "sqrt, sin, cos, exp or log")]
    [InlineData("1e999", "finite")]
    [InlineData("eps", "finite")]
    public void It_says_what_it_cannot_read(string text, string cause) =>
        Assert.Contains(cause, StudyFolder.Refusal(Arithmetic.Constant(text)));

    [Fact]
    public void A_random_formula_has_the_value_of_the_tree_that_it_was_written_from()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var (text, value, _) = Tree(4);
            Assert.Equal(value, Arithmetic.Parse(text).ThrowIfFail().Evaluate(_ => 0.3));
        }

        // Brackets are written only where precedence needs them.
        (string Text, double Value, int Rank) Tree(int depth)
        {
            if (depth == 0 || random.Next(5) == 0)
            {
                var n = random.Next(1, 99);
                return n > 80 ? ("eps", 0.3, 2) : ($"{n}e-1", double.Parse($"{n}e-1", null), 2);
            }
            var left = Tree(depth - 1);
            var right = Tree(depth - 1);
            var operation = random.Next(4);
            var rank = operation / 2;
            var value = operation switch
            {
                0 => left.Value + right.Value,
                1 => left.Value - right.Value,
                2 => left.Value * right.Value,
                _ => left.Value / right.Value,
            };
            var leftText = left.Rank < rank ? $"({left.Text})" : left.Text;
            var rightText = right.Rank <= rank ? $"({right.Text})" : right.Text;
            return ($"{leftText} {"+-*/"[operation]} {rightText}", value, rank);
        }
    }

    [Fact]
    public void No_mangled_formula_crashes_the_parser()
    {
        string[] pieces = ["(", ")", "e", "e-", ".", "^", "-", "İ", "\0", "sqrt", " ", ""];
        Assert.All(Mangling.Of("sqrt(2.5e-1)*(pi - 1)^2", pieces, 3000), text => Arithmetic.Constant(text).Match(
            value => Assert.True(double.IsFinite(value)),
            error => Assert.Equal(2, error.Code)));
    }
}
