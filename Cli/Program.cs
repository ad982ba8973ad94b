using System.Globalization;
using System.Text;
using Leasehold.Cli;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(false);
int width =
    !Console.IsOutputRedirected ? Console.WindowWidth
    : int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out int columns) ? columns
    : 0;
using var signals = new Signals();
var terminal = new Terminal(Console.Out, Console.Error, width < 40 ? Terminal.PipeWidth : width, isInteractive: !Console.IsErrorRedirected)
{
    ShowsStages = true,
    Interruption = signals.Interruption,
};
return signals.Run(() => App.Run(args, terminal));
