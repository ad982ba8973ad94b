using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Families;

/// <summary>A bad instance, with a cheap solution if it is too large for the exact solver. An adversary's is optimal.</summary>
internal sealed record BadInstance(Instance Instance, Solution? Planted = null)
{
    /// <summary>
    /// The same network as another problem, or at another scale. A client becomes a pair with the root, and a bought edge one
    /// lease that outlasts the requests. Pairs cannot become clients.
    /// </summary>
    public BadInstance As(Problem problem, decimal scale)
    {
        if ((problem, scale) == (Instance.Problem, Instance.Scale))
            return this;
        int? formerRoot = problem.HasPairs() ? Instance.Definition.Root : null;
        bool keepsLeases = problem.LeasesCore() && Instance.Problem.LeasesCore();
        var recast = new Instance(
            Instance.Definition with
            {
                Problem = problem,
                Root = problem.HasPairs() ? null : Instance.Root,
                Facilities = [.. Instance.Facilities.Select(Offer)],
                Requests = formerRoot is null ? Instance.Requests : [.. Instance.Connections],
                Scale = problem.LeasesCore() ? 1 : scale,
                EdgeLeases =
                    keepsLeases
                        ?
                        [
                            .. Instance.EdgeLeases.Select(lease =>
                                lease with
                                {
                                    Factor = decimal.Round(lease.Factor / Instance.Scale, 2) * scale,
                                }
                            ),
                        ]
                    : problem.LeasesCore() ? [new(Instance.Timeline.Times.Append(1 << 10).Max(), scale)]
                    : [],
            }
        );
        if (Planted is null)
            return new(recast);
        var atRoot = formerRoot is { } root ? Instance.Timeline.Times.Select(time => new FacilityLease(root, 0, time)) : [];
        var edges = Planted.CoreEdges.Select(edge => keepsLeases ? edge : new CoreEdge(edge.From, edge.To));
        return new(recast, Completion.Of(recast, Planted.FacilityLeases.Concat(atRoot), edges).Solution);
    }

    private FacilityOffer Offer(int at) => new(at, [.. Instance.FacilityLeaseLengths.Select((_, type) => Instance.Price(at, type))]);
}
