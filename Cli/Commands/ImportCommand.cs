using System.Globalization;
using Leasehold.Algorithms.Import;

namespace Leasehold.Cli.Commands;

internal sealed class ImportCommand : LeaseholdCommand
{
    private readonly Func<string> first;
    private readonly Func<string?> requests;
    private readonly Func<CultureInfo?> locale;
    private readonly Func<Problem?> problem;
    private readonly Func<(long Length, decimal? Price)[]> leases;
    private readonly Func<(long Length, decimal? Price)[]> edgeLeases;
    private readonly Func<decimal?> scale;
    private readonly Func<string?> root,
        encoding,
        output;
    private readonly Func<TimeSpan?> step;
    private readonly Func<DateOrder?> dateOrder;
    private readonly Func<TimeKind?> times;
    private readonly Func<string[]> priceColumns;
    private readonly Func<bool> allPlaces,
        skipBadRows;
    private readonly (string Flag, Func<string?> Heading)[] columns;

    public ImportCommand(Terminal terminal)
        : base(terminal, "import", "Build an instance from CSV: one table of trips, or a table of places and a table of requests.")
    {
        first = Positional<string>(
            "table", "A table of trips with the positions of their ends; or a table with each place's name and position."
        );
        requests = Positional<string?>(
            "requests",
            "After a table of places: a table with a date and one place, or two, for each request.",
            ArgumentArity.ZeroOrOne
        );
        problem = ProblemOption("The problem.", isRequired: true);
        leases = Parsed(
            "--leases",
            "LENGTH:PRICE,…",
            "The facility lease types, such as 1:600,7:2400. Lengths are in steps, prices in units of distance. With --price-columns, lengths are enough.",
            Terms,
            isRequired: true
        );
        edgeLeases = Parsed("--edge-leases", "LENGTH:FACTOR,…", "The edge lease types of a leased core, such as 1:1,7:4.", Terms);
        scale = Scale("A bought core edge costs M times its length. By default 1.");
        root = Text("--root", "NAME", "The root of a client problem, by default the place with the most requests.");
        step = Parsed<TimeSpan?>(
            "--step",
            "STEP",
            "The length of one instant, such as day (the default), week, 6h or 15min.",
            text => TimeColumn.ParseStep(text)
        );
        dateOrder = Choice<DateOrder>("--date-order", "How to read 01/02/24, where the column does not show it.");
        locale = Parsed<CultureInfo?>(
            "--locale", "NAME", "Read dates and numbers as this region writes them, such as de-DE.", ImportOptions.LocaleNamed
        );
        allPlaces = Flag("--all-places", "Keep the places that no request names.");
        times = Choice<TimeKind>(
            "--times",
            "What the time column holds, where it does not show it. With none, all requests come at time 1."
        );
        skipBadRows = Flag("--skip-bad-rows", "Leave out and count the rows that cannot be used, instead of stopping.");
        priceColumns = Parsed(
            "--price-columns",
            "HEADING,…",
            "The columns with each place's own prices, one per lease type.",
            text => ListOf(text, heading => heading)
        );
        columns = [.. CsvImport.Columns.Select(column => (column.Flag, Text(column.Flag, "HEADING", HelpOf(column))))];
        encoding = EncodingOption();
        output = Text("--out", "FILE", "Write the instance there instead of printing it.");
    }

    protected override Exit Run()
    {
        if (problem()!.Value.LeasesCore() && edgeLeases() is [])
            throw new InputException($"--edge-leases: {problem()!.Value.Name()} leases its core, so it needs them, such as 1:1,7:4");
        if (priceColumns() is { Length: > 0 } headings && headings.Length != leases().Length)
            throw new InputException(Invariant($"--price-columns: needs one column for each of the {leases().Length} types of --leases"));
        static decimal Priced((long Length, decimal? Price) lease, string flag) =>
            lease.Price
            ?? throw new InputException(Invariant($"{flag}: '{lease.Length}' is not a length, a colon and a number, such as 7:2400"));
        var options = new ImportOptions
        {
            Problem = problem()!.Value,
            LeaseLengths = [.. leases().Select(lease => lease.Length)],
            LeasePrices = priceColumns() is [] ? [.. leases().Select(lease => Priced(lease, "--leases"))] : [],
            PriceColumns = [.. priceColumns()],
            EdgeLeases = [.. edgeLeases().Select(lease => new EdgeLeaseType(lease.Length, Priced(lease, "--edge-leases")))],
            Scale = scale() ?? 1,
            Root = root(),
            Step = step(),
            DateOrder = dateOrder(),
            Locale = locale(),
            AllPlaces = allPlaces(),
            Times = times(),
            SkipBadRows = skipBadRows(),
            Tell = Terminal.Warn,
            Warn = Terminal.Caution,
            Encoding = encoding(),
            Columns = columns.ToDictionary(column => column.Flag, column => column.Heading()),
        };
        return Deliver(
            requests() is { } second ? CsvImport.Read(first(), second, options) : CsvImport.ReadTrips(first(), options), output()
        );
    }

    private static string HelpOf(ColumnName column) =>
        column.Usual.Length == 0 ? "By default none, and each row is one request." : $"By default a column headed {column.Described}.";

    private static (long Length, decimal? Price)[] Terms(string text) =>
        ListOf(
            text,
            term =>
                term.Split(':') switch
                {
                    [var length] => (Numerals.ParseWhole(length), (decimal?)null),
                    [var length, var price] => (Numerals.ParseWhole(length), Numerals.Parse(price)),
                    _ => throw new InputException($"{Spelling.Quote(term)} is not a length, a colon and a number, such as 7:2400"),
                }
        );
}
