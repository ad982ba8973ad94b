using System.Globalization;
using System.Text;
using Leasehold.Cli;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(false);
int width = Console.IsOutputRedirected || Console.WindowWidth < 40 ? Terminal.PipeWidth : Console.WindowWidth;
return App.Run(args, new Terminal(Console.Out, Console.Error, width, isInteractive: !Console.IsErrorRedirected));
