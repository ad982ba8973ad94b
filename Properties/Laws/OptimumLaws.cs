using Hedgehog;
using Hedgehog.Linq;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Formats;
using Gen = Hedgehog.Linq.Gen;
using Range = Hedgehog.Linq.Range;

namespace Leasehold.Properties.Laws;

/// <summary>
/// How any exact solver's optimum must respond to a change of the instance, tested with Hedgehog, which shrinks the instance and
/// the change together: renaming, scaling, shifting time, adding a request or a lease type, raising M, and leasing a core for good.
/// </summary>
public static class OptimumLaws
{
    private static readonly Law[] All =
    [
        new("renaming", Renamed, (before, _, _) => (before, before)),
        new(
            "scaling",
            (sketch, amount) => sketch.With(copy => copy.MapAmounts(value => value * amount)),
            (before, amount, _) => (before * amount, before * amount)
        ),
        new(
            "time-shift",
            (sketch, amount) => sketch.With(copy => copy.MapTimes(time => time + (long)amount * amount * amount)),
            (before, _, _) => (before, before)
        ),
        new(
            "added-request",
            WithRequest,
            (before, _, changed) =>
                (before, before + changed.InUnits(changed.DirectDistance(changed.Requests[^1].From, changed.Requests[^1].To)))
        ),
        new("added-lease-type", WithLeaseType, (before, _, _) => (0, before)),
        new(
            "raised-scale",
            (sketch, amount) =>
                WithEdgeLeases(sketch, sketch.Problem, sketch.EdgeLeases.Select(lease => lease with { Factor = lease.Factor * amount })),
            (before, amount, _) => (before, before * amount)
        ),
    ];

    // A saved instance does not say by how much a law changed it, so it gets the small amounts that shrinking leads to, and the largest.
    private static readonly int[] AmountsForOwnInstances = [1, 2, 3, 10, 1000];

    private static readonly Law BoughtEqualsLeased = new(
        "bought-equals-leased",
        (sketch, amount) =>
            WithEdgeLeases(
                sketch,
                sketch.Problem.HasPairs() ? Problem.MLeCfle : Problem.LeCfle,
                [new(sketch.Requests.Select(request => request.Time).DefaultIfEmpty(1).Max() + amount - 1, sketch.Scale)]
            ),
        (before, _, _) => (before, before)
    );

    /// <summary>Tests a solver on one problem. On a problem with a bought core it must also solve the leased one.</summary>
    /// <param name="optimum">The solver: it returns an instance's optimal cost.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="options">How hard to test.</param>
    /// <exception cref="LawViolationException">A law is broken, or the solver throws.</exception>
    public static void Check(Func<Instance, Fraction> optimum, Problem problem, LawOptions? options = null) =>
        Check(optimum, problem, options ?? new LawOptions(), only: null);

    internal static void Check(Func<Instance, Fraction> optimum, Problem problem, LawOptions options, string? only)
    {
        Law[] laws = [.. (problem.LeasesCore() ? All : [.. All, BoughtEqualsLeased]).Where(law => law.Name == (only ?? law.Name))];
        foreach (var own in options.ReadInstances().Where(own => own.Instance.Problem == problem))
            CheckOwnInstance(optimum, laws, own);
        var instances = HedgehogInstances.Of(problem, options with { Points = options.Points ?? 4 });
        foreach (long seed in options.Rounds(() => false))
        {
            (Instance Instance, Violation Violation)? smallest = null;
            bool Holds(Instance instance, int amount)
            {
                string? rule = smallest?.Violation.Rule;
                var failure = Failures(optimum, laws, instance, amount)
                    .FirstOrDefault(found => found.Violation.Rule == (rule ?? found.Violation.Rule));
                smallest = failure.Violation is null ? smallest : failure;
                return failure.Violation is null;
            }

            var cases = Gen.Int32(Range.Constant(1, 1000))
                .SelectMany(_ => instances, (amount, instance) => (Instance: instance, Amount: amount));
            var report = cases
                .ForAll()
                .Select(drawn => Holds(drawn.Instance, drawn.Amount))
                .Report(PropertyConfig.withSeed(SeedModule.from(unchecked((ulong)seed)), PropertyConfig.Default.WithTests(options.Cases)));
            if (smallest is var (failing, broken))
                throw LawViolationException.Of("the solver", new Finding(failing, seed) { Violation = broken }, seed, options);
            if (!report.Status.IsOK)
                throw new InvalidOperationException($"Hedgehog did not finish its cases. {report.Render()}");
        }
    }

    private static void CheckOwnInstance(Func<Instance, Fraction> optimum, Law[] laws, OwnInstance own)
    {
        var failures = AmountsForOwnInstances.SelectMany(amount => Failures(optimum, laws, own.Instance, amount));
        if (failures.FirstOrDefault().Violation is { } violation)
            throw LawViolationException.OnFile("the solver", new Finding(own.Instance, seed: 0) { Violation = violation }, own.Path);
    }

    /// <summary>The laws that the solver breaks on an instance, or else the instance that it throws on, which may be a changed one.</summary>
    private static List<(Instance Instance, Violation Violation)> Failures(
        Func<Instance, Fraction> optimum,
        Law[] laws,
        Instance instance,
        int amount
    )
    {
        Instance? solving = null;
        Fraction Solve(Instance asked)
        {
            solving = asked;
            var cost = optimum(asked);
            solving = null;
            return cost;
        }
        try
        {
            var before = Solve(instance);
            return
            [
                .. laws.Select(law => law.Test(Solve, instance, before, amount))
                    .OfType<Violation>()
                    .Select(violation => (instance, violation)),
            ];
        }
        catch (Exception error) when (solving is not null && error is not OutOfMemoryException)
        {
            return [(solving, new Violation(Rules.Crash, $"{error.GetType().Name}: {Spelling.Printable(error.Message)}"))];
        }
    }

    /// <summary>The same instance with its points, requests, pair ends and lease types in other orders.</summary>
    private static Sketch Renamed(Sketch sketch, int seed) =>
        sketch.With(copy =>
        {
            var random = RandomSource.FromSeed(seed);
            int[] order = random.Shuffled(Enumerable.Range(0, copy.PointCount));
            copy.Rearrange(order, old => Array.IndexOf(order, old));
            var requests = random.Shuffled(copy.Requests);
            copy.Requests.Clear();
            copy.Requests.AddRange(requests.Select(request => request with { From = request.To, To = request.From }));
            copy.EdgeLeases.Reverse();
            copy.LeaseLengths.Reverse();
            Array.ForEach(copy.Prices, prices => prices.AsSpan().Reverse());
        });

    private static Sketch WithRequest(Sketch sketch, int seed) =>
        sketch.With(copy =>
        {
            var random = RandomSource.FromSeed(seed);
            int from = random.Below(copy.PointCount);
            copy.Requests.Add(new Request(random.Between(1, 8), from, copy.Problem.HasPairs() ? random.Below(copy.PointCount) : from));
        });

    private static Sketch WithLeaseType(Sketch sketch, int seed) =>
        sketch.With(copy =>
        {
            var random = RandomSource.FromSeed(seed);
            copy.AddLeaseType(random.Between(1, 8), _ => random.Below(20));
            if (copy.Problem.LeasesCore())
                copy.EdgeLeases.Add(new EdgeLeaseType(random.Between(1, 8), random.Between(1, 4)));
        });

    private static Sketch WithEdgeLeases(Sketch sketch, Problem problem, IEnumerable<EdgeLeaseType> leases)
    {
        var copy = sketch.As(problem);
        copy.EdgeLeases.Clear();
        copy.EdgeLeases.AddRange(leases);
        return copy;
    }

    /// <summary>A change of the instance by some amount, and the range that the optimum may then be in.</summary>
    private sealed record Law(
        string Name,
        Func<Sketch, int, Sketch> Change,
        Func<Fraction, int, Instance, (Fraction Least, Fraction Most)> Allowed
    )
    {
        public Violation? Test(Func<Instance, Fraction> optimum, Instance instance, Fraction before, int amount)
        {
            var changed = Change(Sketch.Of(instance), amount).ToInstance();
            var (after, (least, most)) = (optimum(changed), Allowed(before, amount, changed));
            return after >= least && after <= most
                ? null
                : new Violation(
                    Name,
                    Invariant(
                        $"the optimum went from {Exact.Text(before)} to {Exact.Text(after)}, outside [{Exact.Text(least)}, {Exact.Text(most)}], on {JsonText.OneLine(InstanceJson.Write(changed.Definition))}"
                    )
                );
        }
    }
}
