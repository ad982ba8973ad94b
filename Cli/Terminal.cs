using System.Text.RegularExpressions;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Leasehold.Cli;

/// <summary>Results go to standard output, progress and errors to standard error. All text is written as text, never as markup.</summary>
/// <param name="output">Standard output.</param>
/// <param name="errors">Standard error.</param>
/// <param name="columns">The width of the screen; null for a pipe or a file.</param>
/// <param name="isInteractive">Whether standard error is a screen, on which a line can be rewritten.</param>
internal sealed partial class Terminal(TextWriter output, TextWriter errors, int? columns = null, bool isInteractive = false)
{
    // Wide enough for a whole row of any table, so that a script finds a row on one line.
    private const int PipeWidth = 240;

    // Ten lines of a usual screen.
    private const int LongestInstance = 800;

    private static readonly TimeSpan StageTick = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private long progressShownAt,
        ownProgressAt;
    private int progressLength;
    private bool hasShownProgress;

    public TextWriter Output => output;

    public int? Columns => columns;

    public int Width => columns ?? PipeWidth;

    /// <summary>Cancelled when the user asks the command to stop.</summary>
    public CancellationToken Interruption { get; init; }

    /// <summary>The clock of every time limit and progress line.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Off where standard error must not depend on the clock.</summary>
    public bool ShowsStages { get; init; }

    public static string Number(Fraction? value) => value is { } number ? Exact.Text(number) : "-";

    public static string Rounded(Fraction? value, int places = 3) => value is { } number ? Exact.Text(number, places) : "-";

    /// <summary>One line, however long. Commands to paste go here.</summary>
    public void Line(string text = "") => Write(output, Spelling.Printable(text) + "\n");

    /// <summary>Prose, wrapped between words.</summary>
    public void Paragraph(string text, int indent = 0) => Write(output, Wrapped(text, Width, indent));

    /// <summary>Prints an instance as JSON to paste, if that is short. Else it prints nothing and gives false.</summary>
    public bool TryInstance(Instance instance, bool isError = false)
    {
        // This spares writing out a huge one.
        if (instance.Points.Length + instance.Requests.Length > LongestInstance)
            return false;
        string json = Spelling.Printable(JsonText.OneLine(InstanceJson.Write(instance.Definition)));
        if (json.Length > LongestInstance)
            return false;
        List<string> lines = [""];
        foreach (string piece in UpToComma().Matches(json).Select(match => match.Value))
        {
            if ((lines[^1] + piece).GetCellWidth() > columns)
                lines.Add("");
            lines[^1] += piece;
        }
        if (lines.Any(line => line.GetCellWidth() > columns))
            return false;
        Write(isError ? errors : output, string.Concat(lines.Select(line => line + "\n")));
        return true;
    }

    public void Json(JsonNode document) => Write(output, JsonText.Indented(document));

    /// <summary>What a program wrote to standard error, line by line as it was printed.</summary>
    public void Traceback(string? text, bool isError = false) =>
        Write(isError ? errors : output, string.Concat(Descriptions.Lines(text).Select(OnScreen)));

    /// <summary>Passes the standard error of the user's own program through untouched.</summary>
    public void Forward(string text) => Write(errors, text);

    public void Warn(string message) => Write(errors, OnScreen($"leasehold: {message}"));

    /// <summary>Says that input was changed, left out or may have been meant otherwise. Scripts look for the word.</summary>
    public void Caution(string message) => Warn($"warning: {message}");

    /// <summary>Rewrites one line on a terminal, and adds a line every few seconds to a log.</summary>
    public void Progress(string text)
    {
        lock (gate)
        {
            ownProgressAt = Clock.GetTimestamp();
            Show(text);
        }
    }

    /// <summary>Does a command's work. While that gives no progress of its own, shows its stage and its time so far.</summary>
    public T Watched<T>(string command, Func<T> work)
    {
        long started = progressShownAt = ownProgressAt = Clock.GetTimestamp();
        if (!ShowsStages)
            return work();
        using var stages = Stage.Watch(command, Clock);
        bool isOver = false;
        void Tick(object? state)
        {
            lock (gate)
            {
                if (!isOver && Clock.GetElapsedTime(ownProgressAt) >= StageTick)
                    Show(
                        Invariant(
                            $"{Spelling.Printable(stages.Describe(StageTick / 2))}, {Clock.GetElapsedTime(started).TotalSeconds:0} s so far"
                        )
                    );
            }
        }
        using var timer = new Timer(Tick, null, StageTick, StageTick / 2);
        try
        {
            return work();
        }
        finally
        {
            lock (gate)
                isOver = true;
        }
    }

    /// <summary>Does work that may not stop when asked, and gives it up a moment after an interruption.</summary>
    public T UntilInterrupted<T>(Func<T> work) => new Watchdog(Clock, Interruption).Supervise(work);

    /// <summary>Labels and values. A null value leaves its row out.</summary>
    public void Facts(params (string Label, string? Value)[] facts) =>
        Table(null, facts.Where(fact => fact.Value is not null).Select(fact => new[] { fact.Label, fact.Value! }));

    /// <summary>A table whose headings end in a colon where the column is numeric.</summary>
    public void Table(string[]? headings, IEnumerable<string[]> rows, bool wraps = true)
    {
        var grid = new Grid();
        foreach (var (index, heading) in (headings ?? ["", ""]).Index())
            grid.AddColumn(
                new GridColumn
                {
                    Alignment = heading.EndsWith(':') ? Justify.Right : Justify.Left,
                    NoWrap = index == 0 || heading.EndsWith(':'),
                }
            );
        foreach (string[] row in headings is null ? rows : rows.Prepend([.. headings.Select(heading => heading.TrimEnd(':'))]))
            grid.AddRow([.. row.Select(cell => new Text(Spelling.Printable(cell)))]);
        Write(output, Rendered(grid, wraps ? Width : short.MaxValue));
    }

    // JSON may be broken after any comma that is not in a string.
    [GeneratedRegex(@"(""(\\.|[^""\\])*""|[^"",])+,?")]
    private static partial Regex UpToComma();

    private static string Wrapped(string text, int width, int indent = 0) =>
        Rendered(new Padder(new Text(Spelling.Printable(text)), new Padding(indent, 0, 0, 0)), width);

    private static string Rendered(IRenderable content, int width)
    {
        var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = width;
        console.Write(content);
        return string.Concat(text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd() + "\n"));
    }

    /// <summary>A message is wrapped for a screen, and stays one line in a log.</summary>
    private string OnScreen(string message) =>
        Spelling.Printable(message).GetCellWidth() > columns ? Wrapped(message, Width) : Spelling.Printable(message) + "\n";

    private void Show(string progress)
    {
        double pause =
            isInteractive ? 0.2
            : hasShownProgress ? 5
            : 2;
        if (Clock.GetElapsedTime(progressShownAt).TotalSeconds < pause)
            return;
        progressShownAt = Clock.GetTimestamp();
        hasShownProgress = true;

        // A line that fills the screen's width could not be rewritten.
        progress = Descriptions.Shortened(progress, Width - 1);
        Write(errors, isInteractive ? progress : progress + "\n");
        progressLength = isInteractive ? progress.Length : 0;
    }

    private void Write(TextWriter writer, string text)
    {
        lock (gate)
        {
            if (progressLength > 0)
                errors.Write($"\r{new string(' ', progressLength)}\r");
            progressLength = 0;
            writer.Write(text);
        }
    }
}
