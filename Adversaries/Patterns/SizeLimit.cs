namespace Leasehold.Adversaries.Patterns;

/// <summary>The most points and requests that an instance may have.</summary>
internal readonly record struct SizeLimit(int Points, int Requests)
{
    public const int MostRequests = 2_000,
        RequestsPerScale = 24;

    /// <summary>The room of the instances that a search solves exactly. Whatever is larger counts as grown.</summary>
    public static SizeLimit OfMotifs(Problem problem, decimal scale) =>
        new(
            problem.LeasesCore() ? 5
                : problem.HasPairs() ? 6
                : 8,
            Scaled(RequestsPerScale, scale)
        );

    /// <summary>It takes M requests to pay for a core edge, so a larger M needs more of them.</summary>
    public static int Scaled(int requests, decimal scale) =>
        (int)Math.Min(requests * Math.Ceiling(Math.Clamp(scale, 1, MostRequests)), MostRequests);

    public static SizeLimit Of(Instance instance) => new(instance.Points.Length, instance.Requests.Length);

    public SizeLimit Within(SizeLimit other) => new(Math.Min(Points, other.Points), Math.Min(Requests, other.Requests));

    public bool Holds(SizeLimit other) => Within(other) == other;
}
