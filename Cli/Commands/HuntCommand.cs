using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class HuntCommand : SearchCommand
{
    private readonly Func<string?> output,
        report;

    public HuntCommand(Terminal terminal)
        : base(terminal, "hunt", "Search for a broken rule or the worst ratio.")
    {
        output = Text("--out", "DIR", "Keep the findings there. A hunt goes on from what the folder holds.");
        report = ReportOption();
    }

    protected override Exit Run()
    {
        RequireWritable(FileIn(output()), report());
        var folder = output() is { } directory ? new HuntFolder(directory) : null;
        var state = Search(Planned(), folder);
        var exit = HuntOutput.Show(Terminal, WantsJson, state, folder);
        WriteIfAsked(report(), () => HuntPages.Hunt(state));
        return exit;
    }
}
