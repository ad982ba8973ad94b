using System.Text.RegularExpressions;

namespace Leasehold.Algorithms.Formats;

/// <summary>
/// Reads a SteinLib or PACE graph as an instance whose optimum is the Steiner optimum: a free facility at each terminal,
/// one lease type, M = 1, and one request per terminal or per <c>TP</c> pair.
/// </summary>
internal sealed partial class SteinLibReader
{
    /// <summary>Sections that change the problem. Any other unknown section is a comment, a drawing or a hint.</summary>
    private static readonly string[] Unsupported = ["maximumdegrees", "nodeweights"];

    private readonly List<GraphEdge> edges = [];
    private readonly List<int> terminals = [];
    private readonly List<Request> pairs = [];
    private readonly HashSet<string> sectionsSeen = [];
    private long? nodeCount,
        edgeCount,
        terminalCount;
    private string? section;

    public static bool Recognizes(string text) => !text.AsSpan().TrimStart().StartsWith('{') && GraphSection().IsMatch(text);

    public static InstanceDefinition Read(string text)
    {
        var reader = new SteinLibReader();
        int number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            int comment = line.IndexOf('#');
            string[] words = (comment < 0 ? line : line[..comment]).ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            try
            {
                if (words.Length > 0)
                    reader.ReadLine(words[0].ToLowerInvariant(), words);
            }
            catch (InputException error)
            {
                throw new InputException(Invariant($"line {number}: {error.Message}"));
            }
        }
        return Connectivity.WithoutUnusedIslands(reader.Finish(number));
    }

    [GeneratedRegex(
        @"^[^\S\n]*(section[^\S\n]+graph|33d32945)",
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.CultureInvariant
    )]
    private static partial Regex GraphSection();

    private static string[] Arguments(string[] words, int count, string shape) =>
        words.Length == count + 1
            ? words[1..]
            : throw new InputException($"expected '{words[0]} {shape}', found {Spelling.Quote(string.Join(' ', words))}");

    private static long Count(string[] words, long limit, string what)
    {
        long count = Numerals.ParseWhole(Arguments(words, 1, "count")[0]);
        Limits.AtMost(count, limit, what);
        return count >= 0 ? count : throw new InputException($"the number of {what} is negative");
    }

    private void ReadLine(string keyword, string[] words)
    {
        switch (section, keyword)
        {
            case (null, "section"):
                section = string.Concat(words[1..]).ToLowerInvariant();
                if (Unsupported.Contains(section) || (!sectionsSeen.Add(section) && section is "graph" or "terminals"))
                    throw new InputException(
                        $"the section {Spelling.Quote(section)} is " + (Unsupported.Contains(section) ? "not supported" : "given twice")
                    );
                break;
            case (not null, "section"):
                throw new InputException($"the section {Spelling.Quote(section)} has no END before the next section");
            case (not null, "end"):
                section = null;
                break;
            case ("graph", "nodes") when nodeCount is null:
                nodeCount = Count(words, Limits.GraphPoints, "nodes");
                break;
            case ("graph", "edges"):
                edgeCount = Count(words, Limits.GraphEdges, "edges");
                break;
            case ("graph", "e"):
                string[] edge = Arguments(words, 3, "node node weight");
                decimal weight = Numerals.Parse(edge[2]);
                edges.Add(
                    new NumberRange().Admit(weight)
                        ? new GraphEdge(Node(edge[0]), Node(edge[1]), weight)
                        : throw NumberRange.Refusal("weight", weight)
                );
                break;
            case ("graph", "a" or "arcs"):
                throw new InputException("directed graphs are not supported");
            case ("terminals", "terminals"):
                terminalCount = Count(words, Limits.Requests, "terminals");
                break;
            case ("terminals", "t"):
                terminals.Add(Node(Arguments(words, 1, "node")[0]));
                break;
            case ("terminals", "tp"):
                string[] pair = Arguments(words, 2, "node node");
                pairs.Add(new Request(1, Node(pair[0]), Node(pair[1])));
                break;
            case (_, "c") or ("graph" or "terminals", "optimal"):
                break;
            case ("graph" or "terminals", _) or (null, "e" or "t" or "tp"):
                throw new InputException(
                    $"unexpected {Spelling.Quote(words[0])} " + (section is null ? "outside a section" : $"in the section '{section}'")
                );
        }
    }

    private int Node(string word)
    {
        long node = Numerals.ParseWhole(word);
        return node >= 1 && node <= nodeCount
            ? (int)node - 1
            : throw new InputException(
                nodeCount is null ? "a node is named before the 'Nodes' line" : Invariant($"node {node} is not between 1 and {nodeCount}")
            );
    }

    private InstanceDefinition Finish(int lines)
    {
        if (section is not null)
            throw new InputException(
                Invariant($"line {lines}: the file ends inside the section {Spelling.Quote(section)}; is it truncated?")
            );
        if (nodeCount is null)
            throw new InputException("has no Graph section with a 'Nodes' line");
        if (edgeCount is { } promised && promised != edges.Count)
            throw new InputException(Invariant($"the Graph section promises {promised} edges but lists {edges.Count}"));
        if ((terminals.Count == 0) == (pairs.Count == 0))
            throw new InputException(
                pairs.Count == 0
                    ? "has no Terminals section with a terminal; is it truncated?"
                    : "the Terminals section mixes T and TP lines"
            );

        ImmutableArray<Request> requests = [.. terminals.Select(terminal => Request.Client(1, terminal)), .. pairs];
        int[] distinct = [.. requests.SelectMany(request => new[] { request.From, request.To }).Distinct()];
        if (
            terminalCount is { } stated
            && stated != requests.Length
            && stated != distinct.Length
            && (pairs.Count == 0 || stated != 2 * pairs.Count)
        )
            throw new InputException(
                Invariant($"the Terminals section promises {stated} terminals but lists {terminals.Count + 2 * pairs.Count}")
            );
        return new InstanceDefinition
        {
            Problem = pairs.Count > 0 ? Problem.MCfle : Problem.Cfle,
            Points = [.. Enumerable.Range(1, (int)nodeCount).Select(node => Invariant($"{node}"))],
            Geometry = new EdgeList([.. edges]),
            Root = pairs.Count > 0 ? null : terminals[0],
            FacilityLeaseLengths = [1],
            Facilities = [.. distinct.Select(terminal => new FacilityOffer(terminal, [0]))],
            Requests = requests,
        };
    }
}
