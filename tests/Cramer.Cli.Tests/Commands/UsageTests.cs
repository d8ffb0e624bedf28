using System.CommandLine;
using Cramer.Cli;
using Cramer.Cli.Shell;

namespace Cramer.Tests.Commands;

public class UsageTests : CommandLine
{
    [Fact]
    public void Every_command_has_help_with_an_example_that_parses() =>
        Assert.All(Program.Commands().Subcommands.Where(command => !command.Hidden), command =>
        {
            var help = Run(command.Name, "--help");
            Assert.Equal((0, ""), (help.Status, help.Messages));
            var example = help.Output.Split("Example:\n")[1].Split('\n')[0].Trim().Split(' ');
            Assert.Equal(["cramer", command.Name], example[..2]);
            Assert.Empty(Program.Commands().Parse(example[1..]).Errors);
        });

    [Fact]
    public void The_version_is_a_plain_number() => Assert.Matches(@"^\d+\.\d+\.\d+\r?\n$", Spawn("--version").Output);

    [Theory]
    [InlineData("eigenvalues STUDY", "Did you mean \"eigenvalue\"?")]
    [InlineData("diffusivity --tolerence 1e-3 STUDY", "Did you mean \"--tolerance\"?")]
    [InlineData("diffusivity", "STUDY")]
    [InlineData("diffusivity nowhere.toml", "nowhere.toml: There is no such file")]
    [InlineData("diffusivity STUDY --format xml", "table, csv or json")]
    [InlineData("diffusivity STUDY --format", "--format")]
    [InlineData("diffusivity STUDY --format csv --format json", "--format")]
    [InlineData("diffusivity STUDY --tolerance nan", "--tolerance must be")]
    [InlineData("diffusivity STUDY --threads 0", "--threads must be")]
    [InlineData("diffusivity STUDY --set eps=1", "no parameter")]
    [InlineData("eigenvalue STUDY", "--at P,Q or --points")]
    [InlineData("eigenvalue STUDY --points --at 1,1", "needs a value")]
    [InlineData("eigenvalue STUDY --at 1", "two numbers")]
    [InlineData("eigenvalue STUDY --at 1,5,2,5", "two numbers")]
    [InlineData("eigenvalue STUDY --at 1,NaN", "finite")]
    [InlineData("eigenvalue STUDY --at 1e9,0", "|p|")]
    [InlineData("eigenvalue STUDY --at 1,1 --model exact", "--model must be")]
    [InlineData("concentration STUDY --source 0,0 --at pi,pi --time 50", "inside an obstacle")]
    [InlineData("concentration STUDY --source pi,pi --at pi,pi --time -1", "--time must be positive")]
    [InlineData("front STUDY", "--reaction")]
    [InlineData("export STUDY --out study.toml", ".vtu")]
    public void Bad_input_gets_one_line_that_names_the_cause(string command, string cause)
    {
        var message = Run([.. command.Split(' ').Select(word => word == "STUDY" ? Medium("middle") : word)]).Refusal;
        Assert.Contains(cause, Assert.Single(message.TrimEnd().Split('\n')));
    }

    [Fact]
    public void Mistakes_in_the_study_and_in_the_points_come_together()
    {
        var study = Write("s.toml", "titel = 'x'\norder = 0");
        var message = Run("rate", study, "--points", Write("p.csv", "xi,eta\n1,?")).Refusal;
        Assert.Matches(
            @"^error: .*s\.toml, line 1: .*\nerror: .*s\.toml, line 2: .*\nerror: .*p\.csv, line 2: .*\n$", message);
    }

    [Fact]
    public void New_writes_a_study_whose_commented_keys_work_too_and_replaces_nothing()
    {
        var path = Folder.PathOf("mine.toml");
        Assert.Equal(0, Run("new", path).Status);
        var parts = File.ReadAllText(path).Split("[run]");
        var edited = parts[0] + "[run]" + parts[1].Replace("\n# ", "\n");
        Assert.Single(Rows("diffusivity", Write("mine.toml", edited)));
        Assert.Contains("already exists", Run("new", path).Refusal);
        Assert.Equal(edited, File.ReadAllText(path));
    }

    [Fact]
    public void A_file_that_cannot_be_written_is_status_4() =>
        Assert.Equal(4, Run("new", Path.Combine(Write("file", ""), "study.toml")).Status);

    [Fact]
    public void A_tolerance_that_is_not_reached_is_status_3_and_no_number()
    {
        var study = Write("s.toml", "order = 1\n[[obstacle]]\nshape = 'disc'\nradius = 3");
        var reply = Run("diffusivity", study, "--tolerance", "1e-10");
        Assert.Equal((3, ""), (reply.Status, reply.Output));
    }

    [Fact]
    public void A_bug_is_one_line_too()
    {
        var root = new RootCommand
        {
            new Verb("crash", "", "", [], _ => throw new AggregateException(new InvalidOperationException("Oops."))),
        };
        using var messages = new StringWriter();
        Assert.Equal(70, Dispatch.Run(root, ["crash"], new Streams(TextWriter.Null, messages), CancellationToken.None));
        Assert.EndsWith("Oops.", Assert.Single(messages.ToString().TrimEnd().Split('\n')));
    }

    [Fact]
    public void Points_may_come_from_standard_input_in_any_locale()
    {
        if (OperatingSystem.IsWindows()) return;
        Write("é.toml", "[lattice]");
        const string Script = "echo 0.5 1.5 | LC_ALL=de_DE.UTF-8 \"$@\" eigenvalue é.toml --points - --format csv";
        var (status, output, messages) = Folder.Run(["sh", "-c", Script, "sh", .. Workspace.Command]);
        Close(2.5, Assert.Single(new Reply(status, output, messages).Rows)["f"], 1e-12);
    }

    [Fact]
    public void A_signal_stops_long_work_after_its_first_line_of_progress()
    {
        if (OperatingSystem.IsWindows()) return;
        var lines = Enumerable.Range(0, 100_000).Select(k => $"{k % 997}e-3,{k % 991}e-3\n");
        var points = Write("p.csv", string.Concat(lines));
        using var process = Folder.Start([.. Workspace.Command, "rate", Medium("eight-discs"), "--points", points]);
        Assert.Matches(@": \d+ of \d+$", process.StandardError.ReadLine());
        Folder.Run("sh", "-c", $"kill -TERM {process.Id}");
        var ended = Workspace.Finish(process);
        Assert.Equal((130, ""), (ended.Status, ended.Output));
    }

    [Theory]
    [InlineData(false, "mesh: 2 of 4\nwarning\n")]
    [InlineData(true, "\r[############------------] mesh 2/4\r\r                                   \rwarning\n")]
    public void Progress_waits_a_moment_and_then_is_a_bar_on_a_terminal_or_a_line_in_a_log(
        bool terminal, string expected)
    {
        using var messages = new StringWriter { NewLine = "\n" };
        var clock = new Clock();
        var display = new ProgressDisplay(messages, terminal, clock);
        display.Report("mesh", 1, 4);
        clock.Seconds = 2;
        display.Report("mesh", 2, 4);
        display.Report("mesh", 3, 4);
        display.Interject("warning");
        Assert.Equal(expected, messages.ToString());
    }

    [Fact]
    public void Progress_counts_down_the_time_left()
    {
        using var messages = new StringWriter { NewLine = "\n" };
        var clock = new Clock();
        var display = new ProgressDisplay(messages, isTerminal: false, clock);
        display.Expect(TimeSpan.FromMinutes(5));
        foreach (var seconds in new[] { 60, 270, 400 })
        {
            clock.Seconds = seconds;
            display.Report("tilt", 1, 2);
        }
        Assert.Equal("tilt: 1 of 2, 4 min left\ntilt: 1 of 2, 30 s left\ntilt: 1 of 2\n", messages.ToString());
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long GetTimestamp() => Seconds * TimestampFrequency;
    }
}
