namespace Leasehold.Adversaries.Judging;

/// <summary>The most points and requests that an instance may have, and the most lease types that a pattern may give it.</summary>
internal readonly record struct SizeLimit(int Points, int Requests, int Types = Limits.LeaseTypes)
{
    /// <summary>Caps the requests however large M is, since every run of a search pays for them.</summary>
    public const int MostRequests = 2_000;

    /// <summary>A motif's requests for each unit of M: a few for each of its points.</summary>
    public const int RequestsPerScale = 24;

    // The exact solver runs on every candidate of a search, and its time is exponential in the points. It grows faster with pairs,
    // and fastest with a leased core.
    private const int MotifPointsOfClients = 8,
        MotifPointsOfPairs = 6,
        MotifPointsOfLeasedCore = 5;

    /// <summary>The size of the instances that a search solves exactly. Whatever is larger counts as grown.</summary>
    public static SizeLimit OfMotifs(Problem problem, decimal scale)
    {
        int requests = Scaled(RequestsPerScale, scale);
        if (problem.LeasesCore())
            return new(MotifPointsOfLeasedCore, requests);
        return new(problem.HasPairs() ? MotifPointsOfPairs : MotifPointsOfClients, requests);
    }

    /// <summary>It takes M requests to pay for a core edge, so a larger M needs more of them.</summary>
    public static int Scaled(int requests, decimal scale) =>
        (int)Math.Min(requests * Math.Ceiling(Math.Clamp(scale, 1, MostRequests)), MostRequests);

    public static SizeLimit Of(Instance instance) => new(instance.Points.Length, instance.Requests.Length);

    public SizeLimit Within(SizeLimit other) =>
        new(Math.Min(Points, other.Points), Math.Min(Requests, other.Requests), Math.Min(Types, other.Types));

    public bool Holds(SizeLimit other) => other.Points <= Points && other.Requests <= Requests;
}
