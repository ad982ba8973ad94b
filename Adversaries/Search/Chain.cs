using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;
using Leasehold.Algorithms.Practical;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// One restart of the search: sample some instances, then anneal from the best on the logarithm of the true ratio.
/// What it does depends only on the hunt's settings, its shard and its own number.
/// </summary>
internal sealed class Chain(Judge judge, HuntOptions options, IReadOnlyList<Sketch> knownStarts, int number, long length)
{
    private const int Samples = 12,
        StepsPerSampleSet = 250;
    private const double SolverWork = 1.5e6,
        LargestRatio = 1e9;

    // Among equally bad instances the search drifts toward small ones, which are much faster to solve.
    private const double SizePenalty = 3e-4;

    private readonly SeededSource random = new(SeededSource.Derive(options.Seed, (long)number * options.Shard.Count + options.Shard.Index));
    private long sampleSeed;
    private bool isRandomized;
    private double examinedRatio;

    // One badly served request is a strong local optimum. Adding this many diameters to the optimum favours instances in which
    // many requests share the harm. Every second chain starts with such padding, and lets it fade to nothing.
    private double padding;
    private Sketch? confirmed;

    public long Cases { get; private set; }

    /// <summary>The instance with the worst confirmed ratio so far.</summary>
    public Finding? Worst { get; private set; }

    public Finding? Counterexample { get; private set; }

    /// <summary>Chains grow, so that a short hunt still cools down and a long one anneals slowly.</summary>
    public static long Length(int number) => 1_000L << Math.Min(number / 2, 7);

    public void Run(Func<bool> shouldStop)
    {
        // An outside program is sent its requests in order of time, and a saved instance should be the one it was sent.
        var mutator = new Mutator(options, random, sortsRequests: judge.Algorithm is ExternalAlgorithm);
        long sampling = options.RandomOnly ? length : Math.Min(length / 8, 400) + 1;
        double hottest = random.OneOf(0.01, 0.02, 0.04);
        double firstPadding = number % 2 == 1 && !options.RandomOnly ? random.OneOf(1.0, 2, 4) : 0;
        bool startsKnown = knownStarts.Count > 0 && number % 2 == 0;
        (Sketch? Sketch, double Score) current = (null, double.NegativeInfinity),
            best = current;
        for (; Cases < length && Counterexample is null && !shouldStop(); Cases++)
        {
            // Fresh draws keep the search from fitting the instance to a few unlucky runs.
            if (Cases % StepsPerSampleSet == 0)
            {
                sampleSeed = random.Below(int.MaxValue);
                padding = firstPadding * Math.Pow(Math.Max(0, 1 - Cases / (0.7 * length)), 2);
                if ((isRandomized || firstPadding > 0) && current.Sketch is not null && best.Sketch is not null)
                    (current.Score, best.Score) = (
                        Score(current.Sketch, double.NegativeInfinity),
                        Score(best.Sketch, double.NegativeInfinity)
                    );
            }

            bool samples = Cases < sampling || current.Sketch is null;
            var candidate =
                !samples ? mutator.Mutate(current.Sketch!)
                : startsKnown && Cases < knownStarts.Count ? knownStarts[(int)Cases]
                : Sample(mutator);
            double heat = samples ? 0 : hottest * Math.Pow(0.03, (double)Cases / length);
            double needed = current.Score + heat * Math.Log(1 - random.NextDouble()),
                score = Score(candidate, needed);
            if (score > needed)
                current = (candidate, score);
            if (current.Score > best.Score)
                best = current;
            if (!isRandomized && Cases % 256 == 255)
                Confirm(best.Sketch);
        }
        Confirm(best.Sketch);
    }

    private Sketch Sample(Mutator mutator)
    {
        var sizes = new GeneratorOptions
        {
            Problem = options.Problem,
            Points = options.Points,
            Requests = Math.Min(options.Requests, 2 * options.Points),
            Scale = options.Scale,
        };
        var sketch = InstanceGenerator.DrawUpTo(sizes, random);
        while (sketch.LeaseLengths.Count > options.LeaseTypes)
            sketch.RemoveLeaseType(0);
        while (sketch.EdgeLeases.Count > options.LeaseTypes)
            sketch.EdgeLeases.Remove(sketch.EdgeLeases.MaxBy(lease => lease.Factor));
        return mutator.Normalized(sketch);
    }

    /// <summary>The score, or minus infinity if it is not above the one needed. Knowing that saves the solver most of its work.</summary>
    private double Score(Sketch sketch, double needed)
    {
        var instance = sketch.ToInstance();
        if (MeanCost(instance) is not var (cost, solution))
            return double.NegativeInfinity;
        double penalty = SizePenalty * (instance.Requests.Length + instance.Facilities.Length + 2 * instance.Timeline.Count);
        double claimed = judge.FixedClaim?.ToDouble() ?? double.PositiveInfinity;
        double pad = padding == 0 ? 0 : padding * sketch.Distances.Max(row => row.Max()) * (double)instance.Metric.Unit;
        double cutoff = cost == 0 ? 0 : Math.Clamp(cost / Math.Exp(needed + penalty) - pad, cost / Math.Max(claimed, 1), cost);
        var (isDecided, found) = ExactSolver.SolveBelow(instance, (Ticks)(cutoff * (1 + 1e-12)) + 1, SolverWork);

        // Past the exact solver, any checked solution still proves a ratio. That is slow, so it is kept for instances that are large by design.
        var optimum =
            isDecided ? found?.Cost
            : instance.Points.Length > SmallForests.MostPoints ? LocalSearch.Improve(instance, solution).FeasibleCost.TotalTicks
            : null;
        if (optimum is not { } least)
            return double.NegativeInfinity;

        double ratio = cost == 0 ? 1 : Math.Min(cost / (double)least, LargestRatio);
        if (ratio > examinedRatio && ratio >= judge.ClaimOn(instance)?.ToDouble() * (1 - 1e-12))
        {
            // A sample must look clearly worse than the last false alarm before it is worth examining again.
            examinedRatio = ratio * (isRandomized ? 1.05 : 1);
            Confirm(sketch);
        }
        return Math.Log(pad == 0 ? ratio : (cost + 1) / ((double)least + pad + 1)) - penalty;
    }

    /// <summary>The cost, or its expectation: exact if the outcomes are no more than the samples. Null if a run breaks a rule.</summary>
    private (double Cost, Solution Solution)? MeanCost(Instance instance)
    {
        Solution solution = Solution.Empty;
        double Cost(RandomSource source, long seed)
        {
            var run = judge.Run(instance, source);
            solution = run.Solution;
            if (run.IsFeasible)
                return (double)run.FeasibleCost.TotalTicks;
            Counterexample ??= Judge.Broken(instance, seed, run);
            return 0;
        }

        var first = new SeededSource(sampleSeed);
        double cost = Cost(first, sampleSeed);
        if (first.WasUsed && Counterexample is null)
        {
            isRandomized = true;
            cost =
                Outcomes
                    .Enumerate(source => Cost(source, sampleSeed), Samples)
                    ?.Sum(outcome => outcome.Probability.ToDouble() * outcome.Value)
                ?? Enumerable
                    .Range(1, Samples - 1)
                    .Select(sample => SeededSource.Derive(sampleSeed, sample))
                    .Select(seed => Cost(new SeededSource(seed), seed))
                    .Append(cost)
                    .Average();
        }
        return Counterexample is null ? (cost, solution) : null;
    }

    private void Confirm(Sketch? sketch)
    {
        if (sketch is null || Counterexample is not null || ReferenceEquals(sketch, confirmed))
            return;
        confirmed = sketch;
        var finding = judge.Examine(sketch.ToInstance(), SeededSource.Derive(sampleSeed, -Cases));
        if (finding.Violation is not null)
            Counterexample = finding;
        if (finding.Ratio > (Worst?.Ratio ?? Fraction.Zero))
            Worst = finding with { Violation = null };
    }
}
