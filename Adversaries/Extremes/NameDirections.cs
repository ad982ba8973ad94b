namespace Leasehold.Adversaries.Extremes;

/// <summary>The names of points, as real data has them. The first two of each list are the most alike, since some cases have only two.</summary>
internal static class NameDirections
{
    // Longer than the buffers and columns that names are usually kept in.
    private const int LongName = 300;

    public static IEnumerable<Direction> All =>
        [
            Of("numbers", "names that are numbers", "1", "0", "10", "2", "-3"),
            Of("equal-numbers", "names that are the same number", "7", "007", "7.0", "7e0", "+7"),
            Of("case", "names that differ only in case", "depot", "Depot", "DEPOT", "dePot", "depoT"),
            Of("spaces", "names that differ only in their spaces", "Main St", " Main St ", "Main  St", "Main\tSt", "Main\nSt"),
            Of("accents", "names that differ only in their accents", "Z\u00fcrich", "Zu\u0308rich", "Zurich", "Z\u00f6rich", "Z\u00e4rich"),
            Of("scripts", "names in other scripts", "東京", "\U0001F6B2 7", "Łódź", "Αθήνα", "القاهرة"),
            Of("quotes", "names with quotes and brackets", "O'Hare \"T1\"", "C:\\new {0} [%s]", "<b>&amp;", "50% #1 (a*b)?", "\"}]"),
            Of("separators", "names with separators in them", "a-b_c:d|e,f;g/h.i j", "j i.h/g;f,e|d:c_b-a", "a", "a-b", "a->b"),
            Of("prefixes", "names that begin with one another", "11", "1", "111", "1111", "11111"),
            Of("fields", "names of the format's own fields", "root", "format", "requests", "protocol", "at"),
            Of("missing", "names that stand for no value", "NA", "null", "None", "NaN", "false"),
            Of("members", "names of an object's members", "__proto__", "constructor", "length", "keys", "toString"),
            Of("empty", "a name that is empty", "", " ", "p", "r", "f"),
            Of("long", "long names that differ only at the end", [.. "abcde".Select(last => new string('x', LongName) + last)]),
        ];

    private static Direction Of(string name, string description, params string[] names)
    {
        Stretched? Renamed(SolvedInstance small) =>
            small.Instance.Points.Length <= names.Length
                ? new(small.Definition with { Points = [.. names[..small.Instance.Points.Length]] })
                : null;
        return new("names", "the names p0, p1, …", [new(name, description, Renamed)]);
    }
}
