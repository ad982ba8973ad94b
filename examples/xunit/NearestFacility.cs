using Leasehold.Algorithms.Model;
using Leasehold.Algorithms.Randomness;

namespace Example;

/// <summary>Leases each client's nearest facility, and buys a direct edge from there to the root.</summary>
public sealed class NearestFacility : IOfflineAlgorithm
{
    public bool Solves(Problem problem) => problem == Problem.Cfle;

    public Solution Solve(Instance instance, RandomSource random)
    {
        var solution = new SolutionBuilder();
        foreach (var client in instance.Requests)
        {
            int facility = instance.Facilities.MinBy(at => instance.Distance(client.At, at));
            solution.Assign(solution.LeaseFacility(facility, type: 0, start: client.Time));
            solution.BuyEdge(facility, instance.Root);
        }
        return solution.Build();
    }
}
