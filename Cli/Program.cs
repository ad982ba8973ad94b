using System.Globalization;
using System.Text;
using Leasehold.Cli;

// A smaller width is taken for a screen that cannot tell its own.
const int FewestColumns = 40;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(false);
int width =
    !Console.IsOutputRedirected ? Console.WindowWidth
    : int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out int columns) ? columns
    : 0;
using var signals = new Signals();
var terminal = new Terminal(Console.Out, Console.Error, width < FewestColumns ? null : width, isInteractive: !Console.IsErrorRedirected)
{
    ShowsStages = true,
    Interruption = signals.Interruption,
};
return signals.Run(() => App.Run(args, terminal));
