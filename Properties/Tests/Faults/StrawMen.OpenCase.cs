using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

internal static partial class StrawMen
{
    private static StrawMan[] OfTheOpenCase =>
        [
            new(
                "Algorithm 1 stands in for core first",
                Swapped("cfle-offline"),
                Ratio,
                "core-first/factor",
                "core-first/total",
                "core-first/spanning-tree"
            ),
            new("sample-and-augment stands in for core first", Swapped("cfle-sample-augment"), Ratio, "core-first/factor"),
            new("the paper's online algorithm stands in for core first", Swapped("cfle-online"), Ratio, "core-first-online/core-cost"),
            new(
                "samples no request",
                AtScale(1_000_000),
                Ratio,
                "core-first/sample-distance",
                "core-first/core-distance",
                "core-first-online/core-distance"
            ),
            new(
                "links each leased facility straight to the root",
                Editing(
                    (instance, solution) =>
                        new(
                            solution.FacilityLeases,
                            [
                                .. solution
                                    .FacilityLeases.Select(lease => lease.At)
                                    .Distinct()
                                    .Where(at => at != instance.Root)
                                    .Select(at => new CoreEdge(instance.Root, at)),
                            ],
                            solution.Assignments
                        )
                ),
                Ratio,
                "core-first/facility-edges"
            ),
            new(
                "offers the facility block the root alone",
                Rewired(blocks =>
                    blocks with
                    {
                        FacilityLeasing = (market, clients) =>
                            blocks.FacilityLeasing(market.Only([market.Facilities.MinBy(market.CheapestPrice)]), clients),
                    }
                ),
                Ratio,
                "core-first/detour"
            ),
            new(
                "offers the facility block a thousand times the prices",
                Rewired(blocks => AtPrices(blocks, 1_000)),
                Ratio,
                "core-first/moved-leases"
            ),
            new(
                "runs its blocks and then buys nothing",
                Editing((instance, _) => Completion.Direct(instance).Solution),
                Ratio,
                [
                    "core-first/facility-block",
                    "core-first-online/factor",
                    "core-first-online/copies",
                    .. Problems.All.SelectMany(problem => new[] { $"on-tree/{problem.Name()}", $"on-tree/{problem.Name()}-copies" }),
                ]
            ),
            new(
                "never leases a tree edge",
                With(Real with { RentOrBuy = (_, _, _) => [] }),
                Ratio,
                ["on-tree/one-edge", .. Problems.All.Select(problem => $"on-tree/{problem.Name()}-edges")]
            ),
            new(
                "starts an edge's windows at its first request",
                With(
                    Real with
                    {
                        RentOrBuy = (network, _, days) =>
                            [
                                .. RentOrBuy
                                    .Solve(network, [.. days.Select(day => day - days[0] + 1)])
                                    .Select(permit => permit with { Start = permit.Start + days[0] - 1 }),
                            ],
                    }
                ),
                Condition,
                "on-tree/more-demand"
            ),
            new(
                "the reduction makes every lease free",
                Reducing(definition =>
                    definition with
                    {
                        Facilities = [.. definition.Facilities.Select(offer => offer with { Costs = [.. offer.Costs.Select(_ => 0m)] })],
                    }
                ),
                Ratio,
                "domination/lemma"
            ),
            new("the reduction puts the root far away", RootAt(1_000), Ratio, "domination/upper-bound", "domination/pairs-upper-bound"),
            new(
                "the reduction puts the root on a vertex",
                RootAt(0),
                Ratio,
                "domination/lower-bound",
                "domination/way-back",
                "domination/pairs-lower-bound"
            ),
        ];

    private static Subject Rewired(Func<Blocks, Blocks> change) =>
        new() { Algorithm = (name, blocks, options) => AlgorithmCatalogue.Create(name, change(blocks), options) };

    /// <summary>One of the paper's algorithms, with a spanning tree, that claims the guarantee of the one it replaces.</summary>
    private static Subject Swapped(string other) =>
        new()
        {
            Algorithm = (name, blocks, options) =>
                new Impostor(
                    AlgorithmCatalogue.Create(name, blocks, options),
                    (_, instance, random) =>
                        Referee
                            .Run(AlgorithmCatalogue.Create(other, blocks, new() { Steiner = SteinerMethod.Mst }), instance, random)
                            .Solution
                ),
        };

    private static Subject AtScale(decimal scale) =>
        Instead(
            _ => true,
            (real, instance, random) => Referee.Run(real, new Instance(instance.Definition with { Scale = scale }), random).Solution
        );

    private static Subject Reducing(Func<InstanceDefinition, InstanceDefinition> edit) =>
        new() { Reduction = instance => new Instance(edit(instance.Definition)) };

    private static Subject RootAt(decimal distance) =>
        Reducing(definition =>
            definition with
            {
                Geometry = new EdgeList([
                    .. ((EdgeList)definition.Geometry).Edges.Select(edge =>
                        edge.To == definition.Root ? edge with { Weight = distance } : edge
                    ),
                ]),
            }
        );
}
