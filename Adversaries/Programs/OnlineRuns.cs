using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Programs;

/// <summary>An online program's run on one instance.</summary>
internal interface IProgramRun : IOnlineRun
{
    /// <summary>What it has leased before the first instant.</summary>
    Solution Initial { get; }

    /// <summary>The likely cause if its last reply breaks a rule, where that looks like a reply in the other protocol.</summary>
    string? Hint { get; }
}

/// <summary>Protocol 1, in which each reply is the whole solution so far.</summary>
internal sealed class WholeSolutionRun(Connection connection, ProgramInput input) : IProgramRun
{
    private Solution previous = Solution.Empty;

    public Solution Initial => Solution.Empty;

    public string? Hint { get; private set; }

    public Solution Serve(long time, IReadOnlyList<Request> requests)
    {
        // A bought edge without a start began when it first appeared.
        var starts = new DefaultStarts(OfBoughtEdge: edge => edge < previous.EdgeLog.Count ? previous.EdgeLog[edge].Start : time);
        var reply = Replies.Solution(connection.Exchange(input.InstantLine(time, requests)), input.Instance, starts);
        Hint = DropsAllEarlierItems(reply, requests.Count) ? Diagnosis.OnlyNewItems : null;
        return previous = reply;
    }

    private bool DropsAllEarlierItems(Solution reply, int newRequests)
    {
        if (!input.Instance.Problem.HasPairs())
            return previous.AssignmentLog.Count > 0 && reply.AssignmentLog.Count == newRequests;
        int kept = previous.LeaseLog.SharedWith(reply.LeaseLog) + previous.EdgeLog.SharedWith(reply.EdgeLog);
        return kept == 0 && previous.LeaseLog.Count + previous.EdgeLog.Count > 0;
    }
}

/// <summary>Protocol 2, in which each reply lists only what is new.</summary>
internal sealed class AdditionsRun : IProgramRun
{
    private readonly Connection connection;
    private readonly ProgramInput input;
    private readonly List<FacilityLease> leases = [];
    private readonly List<CoreEdge> edges = [];
    private readonly List<int> assignments = [];

    public AdditionsRun(Connection connection, ProgramInput input, int seed)
    {
        (this.connection, this.input) = (connection, input);
        Initial = Add(connection.Exchange(input.SeededLine(seed)), now: 1);
    }

    public Solution Initial { get; }

    public string? Hint { get; private set; }

    public Solution Serve(long time, IReadOnlyList<Request> requests)
    {
        int before = assignments.Count;
        var soFar = Add(connection.Exchange(input.InstantLine(time, requests)), time);
        Hint = before > 0 && assignments.Count - before == before + requests.Count ? Diagnosis.RepeatedItems : null;
        return soFar;
    }

    // An unknown point breaks a rule at once, so only the latest reply can name one.
    private Solution Add(string reply, long now)
    {
        var added = Replies.Solution(reply, input.Instance, new DefaultStarts(_ => now, OfLease: now));
        leases.AddRange(added.LeaseLog.Span);
        edges.AddRange(added.EdgeLog.Span);
        assignments.AddRange(added.AssignmentLog.Span);
        return new(new Prefix<FacilityLease>(leases), new Prefix<CoreEdge>(edges), new Prefix<int>(assignments))
        {
            UnknownPoints = added.UnknownPoints,
        };
    }
}
