using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>What the adversaries make their victims pay. On any other instance, as in a hunt, such a row is its victim's own guarantee.</summary>
internal static class FamilyClaims
{
    public static IEnumerable<Row> All =>
        [
            .. Section2.Under("Section 2: lower bounds for M > 1"),
            .. TightFamilies.Under("Theorems 1 and 4 are tight"),
            .. AsPrinted.Under("Algorithm 3, read to the letter"),
            .. OnlineLowerBounds.Under("The online lower bound"),
        ];

    private static IEnumerable<Row> Section2 =>
        [
            Pays("section-2/omega-m", "Algorithm 1 pays M against 1", new("omega-m", 2, 10, 50), "cfle-offline", size => (size, 1)),
            Pays("section-2/omega-n", "sample-and-augment pays n/2 + 2 − 2^(1−n) against 2", OmegaN, "cfle-sample-augment", OmegaNCosts),
            Pays("section-2/omega-n-online", "the online algorithm pays the same", OmegaN, "cfle-online", OmegaNCosts),
        ];

    private static IEnumerable<Row> TightFamilies =>
        [
            Tight("tight/cfle-offline-mst", new("tight-cfle", 50), Problem.Cfle, "cfle-offline"),
            Tight("tight/mcfle-offline", new("tight-mcfle", 60), Problem.MCfle, "mcfle-offline"),
        ];

    private static IEnumerable<Row> AsPrinted =>
        [
            SharedEnd("as-printed/mcfle-offline-as-printed", "cost ≤ 8 opt if pair ends form a set", "mcfle-offline-as-printed") with
            {
                IsKnownFalse = true,
            },
            SharedEnd("as-printed/one-client-per-end", "cost ≤ 8 opt on the same instance", "mcfle-offline"),
        ];

    private static IEnumerable<Row> OnlineLowerBounds =>
        [
            Permits(),
            Pays(
                "online-lower-bound/greedy-tree",
                "the greedy tree pays (1 + (lg n)/2) × opt",
                new("diamond", 2, 4, 6),
                "cfle-online",
                size => (new Fraction(2 + size, 2) * (1 << size), 1 << size)
            ),
            new(
                "online-lower-bound/product",
                "online CFLe leases all K types on each of lg n / lg lg n levels; opt ≤ 3 leases",
                Pool.Of(Problem.Cfle),
                Product
            )
            {
                Family = new("product", 2, 3, 4),
            },
        ];

    private static AdversaryCases OmegaN => new("omega-n", 2, 4, 10);

    private static (Fraction, Fraction) OmegaNCosts(int size) => (new Fraction(size, 2) + 2 - new Fraction(2, 1 << size), 2);

    private static Row Permits()
    {
        const string Name = "permits-deterministic";
        var general = PermitClaims.All.Single(row => row.Name == "permits/deterministic");
        return general with
        {
            Name = "online-lower-bound/permits",
            Statement = "deterministic permits pay (K + 1)/2 × opt",
            Family = new(Name, 2, 4, 8),
            Claim = trial =>
                trial.Case.Size is { } size
                    ? Exactly(
                        trial,
                        AdversaryCases.Against(trial.Subject.Blocks, Name).Victim,
                        (new Fraction(size + 1, 2) * (1 << (size - 1)), 1 << (size - 1))
                    )
                    : general.Claim(trial),
        };
    }

    private static Measurement Product(Trial trial)
    {
        var (instance, measured) = (trial.Instance, TheoremClaims.WithinGuarantee(trial, "cfle-online"));
        if (trial.Case.Size is null)
            return measured;
        var allLeases = trial.Units(instance.Facilities.Total(at => instance.Market.Prices(at).Total(price => price)));
        var leased = trial.RunsOf("cfle-online").First.Cost.Facilities;
        return measured
            .Given(leased == allLeases, $"the leases cost {Exact.Text(leased)}, not {Exact.Text(allLeases)}")
            .Given(trial.Optima.OfInstance.Cost.High <= 3 * (Fraction)instance.Price(facility: 1, type: 0), "the optimum is dearer");
    }

    private static Row Pays(string name, string statement, AdversaryCases family, string victim, Func<int, (Fraction, Fraction)> costs) =>
        new(name, statement, Pool.Of(Problem.Cfle), trial =>
            trial.Case.Size is { } size
                ? Exactly(trial, trial.Algorithm(victim), costs(size))
                : TheoremClaims.WithinGuarantee(trial, victim)
        )
        {
            Family = family,
        };

    private static Measurement Exactly(Trial trial, IAlgorithm victim, (Fraction Cost, Fraction Optimum) stated)
    {
        var (cost, optimum) = (trial.ExpectedCost(victim), trial.Optima.OfInstance.Cost);
        return Measurement
            .AtMost(cost, stated.Cost / stated.Optimum, optimum)
            .Given(cost.Mean == stated.Cost, $"the cost is {Exact.Text(cost.Mean)}, not {Exact.Text(stated.Cost)}")
            .Given(optimum.High == stated.Optimum, $"the optimum is {Exact.Text(optimum.High)}, not {Exact.Text(stated.Optimum)}");
    }

    private static Row Tight(string name, AdversaryCases family, Problem problem, string victim) =>
        new(name, "the ratio passes 7.5 of its bound 8", Pool.Of(problem), trial =>
        {
            var measured = TheoremClaims.WithinGuarantee(trial, victim, SteinerMethod.Mst);
            var ratio = measured.Comparisons[0].Ratio ?? Fraction.Zero;
            return measured.Given(trial.Case.Size is null || ratio >= new Fraction(15, 2), $"the ratio is only {Exact.Text(ratio)}");
        })
        { Family = family };

    private static Row SharedEnd(string name, string statement, string victim) =>
        new(name, statement, Pool.Of(Problem.MCfle, PoolScale.One), trial => trial.Against(trial.ExpectedCost(trial.Algorithm(victim)), 8))
        {
            Family = new("shared-endpoint", 20),
        };
}
