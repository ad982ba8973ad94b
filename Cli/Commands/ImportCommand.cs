using Leasehold.Algorithms.Import;

namespace Leasehold.Cli.Commands;

internal sealed class ImportCommand : LeaseholdCommand
{
    private readonly Func<string> places,
        requests;
    private readonly Func<Problem?> problem;
    private readonly Func<(long Length, decimal Price)[]> leases;
    private readonly Func<(long Length, decimal Price)[]?> edgeLeases;
    private readonly Func<decimal?> scale;
    private readonly Func<string?> root,
        encoding,
        output;
    private readonly Func<TimeSpan?> step;
    private readonly Func<DateOrder?> dateOrder;
    private readonly Func<bool> allPlaces;
    private readonly (string Flag, Func<string?> Heading)[] columns;

    public ImportCommand(Terminal terminal)
        : base(terminal, "import", "Build an instance from a CSV of places and a CSV of dated requests or pairs.")
    {
        places = Positional<string>("places", "A CSV with a name and a position for each place.");
        requests = Positional<string>("requests", "A CSV with a date and one place, or two, for each request.");
        problem = ProblemOption("The problem.", isRequired: true);
        leases = Parsed(
            "--leases",
            "LENGTH:PRICE,…",
            "The facility lease types, such as 1:600,7:2400. Lengths are in steps, prices in units of distance.",
            Terms,
            isRequired: true
        );
        edgeLeases = Parsed<(long, decimal)[]?>(
            "--edge-leases",
            "LENGTH:FACTOR,…",
            "The edge lease types of a leased core, such as 1:1,7:4.",
            Terms
        );
        scale = Scale("The factor of a bought core, by default 1.");
        root = Text("--root", "NAME", "The root of a client problem, by default the place with the most requests.");
        step = Parsed<TimeSpan?>(
            "--step",
            "STEP",
            "The length of one instant, such as day (the default), week, 6h or 15min.",
            text => CsvTimes.ParseStep(text)
        );
        dateOrder = Choice<DateOrder>("--date-order", "How to read 01/02/2024, where the column does not show it.");
        allPlaces = Flag("--all-places", "Keep the places that no request names.");
        columns =
        [
            .. CsvImport.Columns.Select(column =>
                (column.Flag, Text(column.Flag, "HEADING", $"By default the first of: {string.Join(", ", column.Usual)}."))
            ),
        ];
        encoding = EncodingOption();
        output = Text("--out", "FILE", "Write the instance there instead of printing it.");
    }

    protected override Exit Run()
    {
        if (problem()!.Value.LeasesCore() && edgeLeases() is null)
            throw new InputException($"--edge-leases: {problem()!.Value.Name()} leases its core, so it needs them, such as 1:1,7:4");
        return Deliver(
            CsvImport.Read(
                places(),
                requests(),
                new ImportOptions
                {
                    Problem = problem()!.Value,
                    LeaseLengths = [.. leases().Select(lease => lease.Length)],
                    LeasePrices = [.. leases().Select(lease => lease.Price)],
                    EdgeLeases = [.. (edgeLeases() ?? []).Select(lease => new EdgeLeaseType(lease.Length, lease.Price))],
                    Scale = scale() ?? 1,
                    Root = root(),
                    Step = step(),
                    DateOrder = dateOrder(),
                    AllPlaces = allPlaces(),
                    Encoding = encoding(),
                    Columns = columns.ToDictionary(column => column.Flag, column => column.Heading()),
                }
            ),
            output()
        );
    }

    private static (long Length, decimal Price)[] Terms(string text) =>
        ListOf(
            text,
            term =>
                term.Split(':') is [var length, var price]
                    ? (Numerals.ParseWhole(length), Numerals.Parse(price))
                    : throw new InputException($"{Spelling.Quote(term)} is not a length, a colon and a number, such as 7:2400")
        );
}
