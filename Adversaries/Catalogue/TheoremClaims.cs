using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.SteinerTrees;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>
/// Table 1 of the paper, and each inequality in the proofs of its Theorems 1, 3, 4 and 5. L, C and S are the algorithm's facility,
/// connection and core costs; a star marks the optimum's; a prime marks the facility block's, whose penalties are Π′.
/// </summary>
internal static class TheoremClaims
{
    public static IEnumerable<Row> Table1 =>
        [
            Cell(Problem.Cfle, "cfle-offline", "E[cost] ≤ 7.39 opt, by iterative rounding", SteinerMethod.Byrka),
            Cell(Problem.Cfle, "cfle-offline", "cost ≤ 7 opt, with an exact tree", SteinerMethod.Exact) with
            {
                Name = "table-1/cfle-offline-exact",
            },
            Cell(Problem.Cfle, "cfle-offline", "cost ≤ 8 opt, with a spanning tree", SteinerMethod.Mst) with
            {
                Name = "table-1/cfle-offline-mst",
            },
            Cell(Problem.Cfle, "cfle-online", "cost ≤ O(K lg n) opt"),
            Cell(Problem.LeCfle, "lecfle-offline", "E[cost] ≤ O(KE) opt"),
            Cell(Problem.LeCfle, "lecfle-online", "E[cost] ≤ O(KF lg n + lg KE lg |V|) opt"),
            Cell(Problem.MCfle, "mcfle-offline", "cost ≤ 8 opt"),
            Cell(Problem.MCfle, "mcfle-online", "cost ≤ O(K lg n) opt"),
            Cell(Problem.MLeCfle, "mlecfle-offline", "E[cost] ≤ O(lg n) opt"),
            Cell(Problem.MLeCfle, "mlecfle-online", "E[cost] ≤ O(KF lg n + lg KE lg |V|) opt"),
        ];

    public static IEnumerable<Row> Proofs =>
        [
            .. ClientProof(new("theorem-1", Problem.Cfle, "cfle-offline"), "3", "α", "ST").Under("Theorem 1: offline CFLe, step by step"),
            .. ClientProof(new("theorem-3", Problem.LeCfle, "lecfle-online"), "O(K lg n)", "O(lg KE lg |V|)", "SLe")
                .Under("Theorem 3: online LeCFLe, step by step"),
            .. PairProof(new("theorem-4", Problem.MCfle, "mcfle-offline"), "3", "2").Under("Theorem 4: offline MCFLe, step by step"),
            .. PairProof(new("theorem-5", Problem.MCfle, "mcfle-online"), "O(K lg n)", "O(lg n)")
                .Under("Theorem 5: online MCFLe, step by step"),
        ];

    /// <summary>Every run is feasible, and the expected cost is within the algorithm's own guarantee.</summary>
    public static Measurement WithinGuarantee(Trial trial, string algorithm, SteinerMethod steiner = default) =>
        trial.Against(
            trial.RunsOf(algorithm, steiner).Expect(run => run.Cost.Total),
            trial.Algorithm(algorithm, steiner).Guarantee(trial.Instance)
        );

    private static Row Cell(Problem problem, string algorithm, string statement, SteinerMethod steiner = default) =>
        new Row($"table-1/{algorithm}", statement, Pool.Of(problem), trial => WithinGuarantee(trial, algorithm, steiner))
        {
            NeedsUnitScale = true,
        }.Where(instance => SteinerClaims.Suits(steiner, instance));

    private static IEnumerable<Row> ClientProof(Proof proof, string facilityFactor, string coreFactor, string steiner) =>
        [
            proof.EachRun("follows-facility-block", "L + C = L′ + C′", (trial, run) =>
                Equal(run.Cost.Facilities + run.Cost.Connection, trial.Units(run.Facilities.Cost))
            ),
            proof.FacilityBlock($"L′ + C′ ≤ {facilityFactor} optFLe"),
            proof.FacilityOptimum("optFLe ≤ L* + C*"),
            proof.Step("core-cost", $"S ≤ {coreFactor} opt{steiner} + C", trial => proof.CoreCost(trial, trial.Instance.Requests)),
            proof.SteinerOptimum($"opt{steiner} ≤ S* + C*"),
        ];

    private static IEnumerable<Row> PairProof(Proof proof, string facilityFactor, string coreFactor) =>
        [
            proof.FacilityBlock($"L′ + C′ + Π′ ≤ {facilityFactor} optFLeP"),
            proof.FacilityOptimum("optFLeP ≤ L* + C*"),
            proof.EachRun("lease-cost", "L ≤ L′", (trial, run) => AtMost(run.Cost.Facilities, 1, trial.Units(run.Facilities.LeaseCost))),
            proof.EachRun("connection-cost", "C ≤ 2Π′ + C′", (trial, run) =>
                AtMost(run.Cost.Connection, 1, trial.Units(2 * run.Facilities.PenaltyCost + run.Facilities.ConnectionCost))
            ),
            proof.Step("core-cost", $"S ≤ {coreFactor} optSF(D′) + C′", trial => proof.CoreCost(trial, proof.ServedPairs(trial))),
            proof.Step(
                "served-pairs",
                "optSF(D′) ≤ optSF(P)",
                // Bounds cannot show that one optimum is below another that it may equal. Being a subset does.
                trial =>
                    trial.SteinerOptimum() is var all && all.Low == all.High
                        ? AtMost(trial.SteinerOptimum(proof.ServedPairs(trial)), 1, all)
                        : Holds(!proof.ServedPairs(trial).Except(trial.Instance.Requests).Any(), "a served pair is none of the requests")
            ),
            proof.SteinerOptimum("optSF(P) ≤ S* + C*"),
        ];

    private sealed record Proof(string Theorem, Problem Problem, string Algorithm)
    {
        public Row Step(string name, string statement, Claim test) =>
            new($"{Theorem}/{name}", statement, Pool.Of(Problem), test) { NeedsUnitScale = true };

        public Row EachRun(string name, string statement, Func<Trial, ObservedRun, Measurement> test) =>
            Step(name, statement, trial =>
                Measurement.All(trial.RunsOf(Algorithm).Values.DistinctBy(run => run.Cost).Select(run => test(trial, run)))
            );

        public Row FacilityBlock(string statement) =>
            Step("facility-block", statement, trial =>
                AtMost(
                    trial.Units(AnyRun(trial).Facilities.Cost),
                    Real(trial).FacilityFactor(trial.Instance),
                    trial.FacilityOptimum(AnyRun(trial).Facilities)
                )
            );

        public Row FacilityOptimum(string statement) =>
            Step("facility-optimum", statement, trial =>
                AtMost(trial.FacilityOptimum(AnyRun(trial).Facilities), 1, Best(trial).Facilities + Best(trial).Connection)
            );

        public Row SteinerOptimum(string statement) =>
            Step("steiner-optimum", statement, trial => AtMost(trial.SteinerOptimum(), 1, Best(trial).Core + Best(trial).Connection));

        public Measurement CoreCost(Trial trial, IEnumerable<Request> served) =>
            AtMost(
                trial.RunsOf(Algorithm).Expect(run => run.Cost.Core),
                1,
                Real(trial).CoreFactor(trial.Instance) * trial.SteinerOptimum(served) + trial.Units(AnyRun(trial).Facilities.ConnectionCost)
            );

        /// <summary>D′: the pairs whose ends both got a lease from the facility block.</summary>
        public IEnumerable<Request> ServedPairs(Trial trial)
        {
            var block = AnyRun(trial).Facilities;
            return block
                .Clients.Index()
                .Chunk(2)
                .Where(ends => ends.All(end => block.Assignments[end.Index] is not null))
                .Select(ends => new Request(ends[0].Item.Time, ends[0].Item.At, ends[^1].Item.At));
        }

        // Past the exact solver this is the planted solution. The proofs use nothing of the optimum but that it is feasible.
        private static Cost Best(Trial trial) => trial.Optima.OfInstance.Best.FeasibleCost;

        // At M = 1 the facility block does the same in every run.
        private ObservedRun AnyRun(Trial trial) => trial.RunsOf(Algorithm).First;

        private Composition Real(Trial trial) => (Composition)AlgorithmCatalogue.Create(Algorithm, trial.Subject.Blocks, new());
    }
}
