using System.Globalization;

namespace Leasehold.Algorithms.Import;

/// <summary>What the CSV tables leave open. A column left null is found by its usual headings.</summary>
internal sealed record ImportOptions
{
    public required Problem Problem { get; init; }

    public required ImmutableArray<long> LeaseLengths { get; init; }

    /// <summary>The price of each lease type, the same at every place. It is not used if there are price columns.</summary>
    public required ImmutableArray<decimal> LeasePrices { get; init; }

    /// <summary>The headings of the places' own prices, one per lease type.</summary>
    public ImmutableArray<string> PriceColumns { get; init; } = [];

    public decimal Scale { get; init; } = 1;

    public ImmutableArray<EdgeLeaseType> EdgeLeases { get; init; } = [];

    /// <summary>By default, the place with the most requests.</summary>
    public string? Root { get; init; }

    public TimeSpan? Step { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The region whose way of writing dates and numbers the tables use.</summary>
    public CultureInfo? Locale { get; init; }

    public TimeKind? Times { get; init; }

    /// <summary>Keep the places that no request names.</summary>
    public bool AllPlaces { get; init; }

    public bool SkipBadRows { get; init; }

    public string? Encoding { get; init; }

    /// <summary>Headings by the flag that names them, such as <c>--time-column</c>.</summary>
    public IReadOnlyDictionary<string, string?> Columns { get; init; } = new Dictionary<string, string?>();

    /// <summary>Told what was understood, a line at a time.</summary>
    public Action<string> Tell { get; init; } = _ => { };

    /// <summary>Told of whatever may have been meant otherwise.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <exception cref="InputException">.NET knows no such region.</exception>
    public static CultureInfo LocaleNamed(string name)
    {
        try
        {
            // A shell's locale is written like de_DE.UTF-8.
            return CultureInfo.GetCultureInfo(name.Trim().Split('.')[0].Replace('_', '-'), predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            throw new InputException($"{Spelling.Quote(name)} is not a locale that this machine knows, such as de-DE or en-US");
        }
    }

    public ColumnName Chosen(ColumnName column) => column with { Given = Columns.GetValueOrDefault(column.Flag) };

    /// <summary>The same, with what is told and warned put down to a file.</summary>
    public ImportOptions About(string path) => this with { Tell = line => Tell($"{path}: {line}"), Warn = line => Warn($"{path}: {line}") };
}
