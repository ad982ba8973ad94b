using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class HuntCommand : SearchCommand
{
    private readonly Func<string?> output,
        report,
        markdown;

    public HuntCommand(Terminal terminal)
        : base(terminal, "hunt", "Search for an instance on which an algorithm breaks a rule or costs the most.")
    {
        output = Text("--out", "DIR", "Save the findings in this folder. If it has an earlier hunt, go on from there.");
        report = ReportOption();
        markdown = MarkdownOption();
    }

    protected override Exit Run() => Summarizing(markdown(), Hunt);

    private Exit Hunt()
    {
        RequireWritable(FileIn(output()), report());
        var folder = output() is { } directory ? new HuntFolder(directory) : null;
        var state = Search(Planned(), folder);
        var exit = HuntOutput.Show(Terminal, WantsJson, state, folder);
        WriteIfAsked(report(), () => HuntPages.Hunt(state));
        WriteIfAsked(markdown(), () => MarkdownReport.Of(state, folder, Interruption));
        return exit;
    }
}
