using System.CommandLine.Parsing;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

/// <summary>A command whose options are declared as fields and read as values once the command line is parsed.</summary>
internal abstract class LeaseholdCommand : Command
{
    private readonly Func<bool> json;
    private readonly List<IDisposable> owned = [];
    private ParseResult? parsed;

    protected LeaseholdCommand(Terminal terminal, string name, string description)
        : base(name, description)
    {
        Terminal = terminal;
        json = Flag("--json", "Print the result as one JSON document.");
        Seed = Declare(
            new Option<long>("--seed")
            {
                Description = "The seed of all randomness.",
                HelpName = "N",
                DefaultValueFactory = _ => 1,
            }
        );
        SetAction(result =>
        {
            parsed = result;
            try
            {
                return (int)(
                    terminal.Watched(name, Run) is var exit && exit == Exit.Holds && Interruption.IsCancellationRequested
                        ? Exit.Undecided
                        : exit
                );
            }
            finally
            {
                owned.ForEach(resource => resource.Dispose());
            }
        });
    }

    public Func<long> Seed { get; }

    public Terminal Terminal { get; }

    public CancellationToken Interruption => Terminal.Interruption;

    protected bool WantsJson => json();

    public Func<bool> Flag(string name, string description) => Declare(new Option<bool>(name) { Description = description });

    public Func<string?> Text(string name, string placeholder, string description) =>
        Parsed<string?>(name, placeholder, description, text => text);

    /// <summary>An option with its own parser. It gives the type's default if it is absent, so optional ones use nullable types.</summary>
    public Func<T> Parsed<T>(string name, string placeholder, string description, Func<string, T> parse, bool isRequired = false) =>
        Declare(
            new Option<T>(name)
            {
                Description = description,
                HelpName = placeholder,
                Required = isRequired,
                Arity = ArgumentArity.ExactlyOne,
                CustomParser = result => Parse(result, result.Tokens[0], name, parse),
            }
        );

    /// <summary>An option that may be given several times.</summary>
    public Func<string[]> Repeated(string name, string placeholder, string description, Func<string, string> parse, bool takesList = false)
    {
        var values = Declare(
            new Option<string[]>(name)
            {
                Description = description,
                HelpName = placeholder,
                Arity = ArgumentArity.OneOrMore,
                AllowMultipleArgumentsPerToken = takesList,
                CustomParser = result => [.. result.Tokens.Select(token => Parse(result, token, name, parse))],
            }
        );
        return () => values() ?? [];
    }

    /// <summary>Gives a shell the values to complete an option with.</summary>
    public void Suggest(string option, Func<IEnumerable<string>> values)
    {
        var sources = Options.Single(each => each.Name == option).CompletionSources;
        sources.Clear();
        sources.Add(_ => values());
    }

    /// <summary>An option that is followed by any number of paths, as a shell's wildcard gives them.</summary>
    public Func<string[]> Paths(string name, string description) => Repeated(name, "PATH…", description, path => path, takesList: true);

    /// <summary>Has something disposed when the command ends.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }

    public Func<AlgorithmClaim?> ClaimOption() =>
        Parsed<AlgorithmClaim?>(
            "--claim",
            "EXPR",
            "Test that the cost is at most this many times the optimum: a number, or a formula in n, V, K, KE, M and sigma such as "
                + "\"3*K*lg(n+1)\". By default a built-in algorithm's own guarantee.",
            AlgorithmClaim.Factor
        );

    public Func<int> RunsOption()
    {
        var runs = Whole(
            "--runs",
            Invariant($"The most runs of one instance when the mean cost is above the claim, by default {Purpose.DefaultMostRuns}.")
        );
        return () => runs() ?? Purpose.DefaultMostRuns;
    }

    public Func<T?> Choice<T>(string name, string description, bool isRequired = false)
        where T : struct, Enum => OneOf(name, description, Enum.GetValues<T>().Select(Spelling.Name), Spelling.Choose<T>, isRequired);

    public Func<int?> Whole(string name, string description, int least = 1) =>
        Parsed<int?>(name, "N", description, text =>
            Numerals.ParseWhole(text) is var value && value >= least && value <= int.MaxValue
                ? (int)value
                : throw new InputException(Invariant($"must be from {least} to {int.MaxValue}"))
        );

    public Func<decimal?> Number(string name, string placeholder, string description) =>
        Parsed<decimal?>(name, placeholder, description, text => Numerals.Parse(text));

    public Func<decimal?> Scale(string description) => Parsed<decimal?>("--scale", "M", description, text => ParseScale(text));

    /// <summary>Gives one M, or that any is to be tested; neither if the option is not given.</summary>
    public Func<(decimal? One, bool? IsAny)> ScaleOrAny(string description) =>
        Parsed<(decimal?, bool?)>(
            "--scale",
            "M|any",
            $"{description} With any, M goes from 1 to 1,000. The default is any if the claim names M, and else 1.",
            text => text == "any" ? (null, true) : (ParseScale(text), false)
        );

    public Func<TimeSpan?> Seconds(string name, string description) =>
        Parsed<TimeSpan?>(name, "S", description, text =>
            Numerals.Parse(text) is >= 0.001m and <= 2_000_000 and var seconds
                ? TimeSpan.FromSeconds((double)seconds)
                : throw new InputException("must be from 0.001 to 2000000 seconds")
        );

    public Func<Problem?> ProblemOption(string description, bool isRequired = false) =>
        OneOf("--problem", description, Problems.All.Select(problem => problem.Name()), Problems.Named, isRequired);

    public Func<string?> ReportOption() => Text("--report", "FILE", "Also write an HTML page.");

    public Func<string?> MarkdownOption() => Text("--markdown", "FILE", "Also write a summary as Markdown, such as for a CI job.");

    public Func<string?> FigureOption() =>
        Parsed<string?>("--figure", "FILE", "Also draw the solutions, as .svg or as .tex with TikZ.", path =>
            Pictures.Scene.CanExport(path) ? path : throw new InputException("must end in .svg or .tex")
        );

    public Func<ReadOptions> ReadingOptions()
    {
        var closure = Flag(
            "--metric-closure",
            "Replace the distances of a matrix by shortest paths. Then null, NaN and Infinity mean that there is no direct route."
        );
        var encoding = EncodingOption();
        return () =>
            new ReadOptions
            {
                MetricClosure = closure(),
                Encoding = encoding(),
                Warn = Terminal.Caution,
            };
    }

    public Func<string?> EncodingOption() => Text("--encoding", "NAME", "The encoding of input that is not Unicode, such as windows-1252.");

    public Func<T> Positional<T>(string name, string description, ArgumentArity? arity = null)
    {
        var argument = new Argument<T>(name)
        {
            Description = description,
            HelpName = name,
            Arity = arity ?? ArgumentArity.ExactlyOne,
        };

        // Otherwise a misspelt option would be taken for a file name.
        argument.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value.StartsWith("--", StringComparison.Ordinal)))
                result.AddError(Spelling.Unknown("option", token.Value, [.. Options.Select(option => option.Name)]));
        });
        Add(argument);
        return () => parsed!.GetValue(argument)!;
    }

    public Func<string> InstanceArgument() =>
        Positional<string>("instance", "An instance: JSON, SteinLib (.stp) or PACE (.gr), plain or with gzip.");

    protected static T[] ListOf<T>(string text, Func<string, T> parse) =>
        [.. text.Split(',', StringSplitOptions.TrimEntries).Select(parse)];

    /// <summary>Refuses, before any long work, the files that were asked for and cannot be written.</summary>
    protected static void RequireWritable(params string?[] paths)
    {
        foreach (string path in paths.OfType<string>())
            TextFile.RequireWritable(path);
    }

    /// <summary>Stands for the files in a folder, if one was asked for.</summary>
    protected static string? FileIn(string? directory) => directory is null ? null : Path.Combine(directory, "file");

    /// <summary>Writes a file if one was asked for.</summary>
    protected static void WriteIfAsked(string? path, Func<string> text)
    {
        if (path is not null)
        {
            using var stage = Stage.Begin("writing");
            TextFile.Write(path, text());
        }
    }

    /// <summary>Does work that ends by writing a Markdown summary. A summary left by an earlier run must not outlive a failure.</summary>
    protected static Exit Summarizing(string? markdown, Func<Exit> work)
    {
        WriteIfAsked(markdown, () => MarkdownReport.OfError("the run did not finish"));
        try
        {
            return work();
        }
        catch (Exception error)
        {
            WriteIfAsked(markdown, () => MarkdownReport.OfError(error.Message));
            throw;
        }
    }

    protected abstract Exit Run();

    /// <summary>Writes a JSON file if one was asked for, and warns if its name promises something else.</summary>
    protected void WriteJsonIfAsked(string? path, Func<string> text, string? otherwise = null)
    {
        if (
            Path.GetExtension(
                path
            )?.ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx" or ".xls" or ".ods" or ".geojson" or ".html" or ".svg"
        )
            Terminal.Caution($"{path}: holds JSON, whatever its name says{(otherwise is null ? "" : $"; {otherwise}")}");
        WriteIfAsked(path, text);
    }

    /// <summary>Prints an instance, or writes it to a file and says what it holds.</summary>
    protected Exit Deliver(Instance instance, string? path)
    {
        WriteJsonIfAsked(path, () => InstanceFile.ToJson(instance));
        if (path is null || WantsJson)
            Terminal.Json(InstanceJson.Write(instance.Definition));
        else
            Terminal.Line($"{path}: {InstanceText.Summary(instance)}");
        return Exit.Holds;
    }

    private static T Parse<T>(ArgumentResult result, Token token, string name, Func<string, T> parse)
    {
        try
        {
            return token.Value is ['-', '-', ..] or "-h" or "-?"
                ? throw new InputException($"needs a value, but the flag {Spelling.Quote(token.Value)} follows it")
                : parse(token.Value);
        }
        catch (InputException error)
        {
            result.AddError($"{name}: {error.Message}");
            return default!;
        }
    }

    private Func<T?> OneOf<T>(string name, string description, IEnumerable<string> values, Func<string, T> parse, bool isRequired)
        where T : struct
    {
        var value = Parsed<T?>(name, "NAME", $"{description} One of: {string.Join(", ", values)}.", text => parse(text), isRequired);
        Suggest(name, () => values);
        return value;
    }

    private Func<T> Declare<T>(Option<T> option)
    {
        Add(option);
        return () => parsed!.GetValue(option)!;
    }

    private static decimal ParseScale(string text) =>
        Numerals.Parse(text) is >= 1 and <= 1_000_000_000 and var scale ? scale : throw new InputException("must be from 1 to 10^9");
}
