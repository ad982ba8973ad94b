using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Shrinking;
using Leasehold.Adversaries.Sources;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Properties.Laws;

/// <summary>
/// What every algorithm must satisfy: the checker's and the referee's rules, the same solution for the same seed, an online run on
/// a prefix being a prefix of the run, and lower bound ≤ optimum ≤ cost ≤ guarantee × optimum. FsCheck draws the random cases.
/// </summary>
public static class AlgorithmLaws
{
    // If this many times the cases asked for do not cover each kind of optimum, the sizes are too small for it.
    private const int MostRoundsForCoverage = 8;

    // Each prefix is a run of its own. This is all of a small case's, and an even spread of a large one's.
    private const int MostPrefixes = 24;

    // The laws run inside users' test suites, so they sample little unless a mean is above its bound.
    private static readonly CaseBudget Budget = new(Outcomes: 200, Samples: 20);

    /// <summary>Tests the algorithm on every problem it solves, and returns what the cases covered.</summary>
    /// <exception cref="LawViolationException">A law is broken or undecided, or too few cases had an interesting optimum.</exception>
    public static IReadOnlyList<Coverage> Check(IAlgorithm algorithm, LawOptions? options = null)
    {
        options ??= new LawOptions();
        var judge = new Judge(Subject.Of(algorithm, options.RunLimit)) { Clock = options.Clock };
        Problem[] problems = [.. Problems.All.Where(algorithm.Solves)];
        CheckOwnInstances(algorithm.Name, judge, problems, options);
        Coverage[] coverage = [.. problems.Select(problem => Check(algorithm.Name, judge, problem, options))];
        return coverage.Length > 0
            ? coverage
            : throw new LawViolationException("coverage", $"{algorithm.Name} solves none of the four problems, so nothing was tested");
    }

    private static Claim LawsWith(AlgorithmClaim? own) =>
        own is null ? Laws : trial => Laws(trial) is var kept && kept.Broken is null ? Measurement.All([kept, own.Measure(trial)]) : kept;

    private static void CheckOwnInstances(string name, Judge judge, Problem[] problems, LawOptions options)
    {
        var settings = new CaseSettings(judge, options.Seed, options.Class) { Own = options.ReadInstances() };
        var laws = LawsWith(options.OwnClaim);
        foreach (var @case in problems.SelectMany(problem => new OwnCases(problem).Cases(settings)))
        {
            var ruling = judge.Rule(laws, @case, Purpose.FinalWord);
            if (judge.Conclude(laws, ruling.Fails ? ruling : null) is { } failure)
                throw LawViolationException.OnFile(name, Finding.Of(failure)!, @case.Name);
        }
    }

    private static Coverage Check(string name, Judge judge, Problem problem, LawOptions options)
    {
        var laws = LawsWith(options.OwnClaim);
        var (tally, coverage) = (new ClaimTally(judge, laws), new Coverage(problem));

        // A class may rule out the very kinds of optimum that coverage asks for.
        bool IsCovered() =>
            options.Class == InstanceClass.Any ? coverage.IsEnough(options.Cases) : tally.Verdict == Verdict.NoCounterexample;
        bool NeedsMore() => !IsCovered() && tally.Judged + tally.Unjudged < MostRoundsForCoverage * Math.Max(options.Cases, 100L);
        foreach (long seed in options.Rounds(NeedsMore))
        {
            foreach (var @case in Cases(judge, problem, options, seed))
            {
                if (tally.Add(@case) is { Evidence.Trial.Optima.Cheapest: { } cheapest } ruling)
                    coverage = coverage.Counting(ruling, Checker.Check(@case.Instance, cheapest));
                if (tally.Refutation is not null)
                    break;
            }
            var failure = judge.Conclude(laws, tally.Failure);
            if (failure is { IsRefuted: true })
                failure = Minimizer.Shrink(judge, laws, failure, Budget, options.Class);
            if (failure is not null)
                throw LawViolationException.Of(name, failure, seed, options);
        }
        return IsCovered()
            ? coverage
            : throw new LawViolationException("coverage", $"The cases are too weak to trust; allow more points or requests. {coverage}");
    }

    /// <summary>A round's random cases. The first round also has the known ones within the options' sizes, and the extreme and large ones if asked.</summary>
    private static IEnumerable<Case> Cases(Judge judge, Problem problem, LawOptions options, long seed)
    {
        var random = FsCheckInstances
            .Draw(problem, options, seed)
            .Select((instance, index) => new Case(instance, SeededSource.Derive(seed, index), Budget));
        if (seed != options.Seed)
            return random;
        var settings = new CaseSettings(judge, seed, options.Class) { Cases = options.Cases, Extremes = options.ExtremeCases };
        decimal scale = options.Scale ?? 1;
        bool Fits(Case known) =>
            options.LargeCases
            || (known.Instance.Points.Length <= options.PointsFor(problem) && known.Instance.Requests.Length <= options.Requests);
        return random
            .Concat(new KnownCases(problem, scale).Cases(settings).Where(Fits))
            .Concat(new ExtremeCases(problem, scale).Cases(settings))
            .Concat(options.LargeCases ? new LargeCases(problem, scale).Cases(settings) : []);
    }

    private static Measurement Laws(Trial trial)
    {
        CheckResult Run(Instance on) => trial.Runs.RunTested(on, RandomSource.FromSeed(trial.Case.Seed));
        var run = Run(trial.Instance);
        if (!Run(trial.Instance).Solution.SameAs(run.Solution))
            return Broken(
                Rules.SameSeed,
                "two runs with one seed gave different solutions; take all randomness from the RandomSource, and keep no state between runs"
            );
        if (trial.Subject.Tested!.Algorithm is IOnlineAlgorithm && BrokenPrefix(trial.Instance, run.Solution, Run) is { } prefix)
            return prefix;

        var (cost, optimum) = (run.FeasibleCost.Total, trial.Optima.OfInstance.Cost);
        return trial.Units(QuickBound.Of(trial.Instance)) <= optimum.High && optimum.Low <= cost
            ? AlgorithmClaim.WithinFactor(null)(trial)
            : Broken(
                "lower-bound",
                $"lower bound ≤ optimum ≤ cost fails, with optimum {trial.Optima.OfInstance.Best.Cost} and cost {run.Cost}; this is a fault in Leasehold itself"
            );
    }

    private static Measurement Broken(string law, string message) => new([], new Violation(law, message));

    private static Measurement? BrokenPrefix(Instance instance, Solution whole, Func<Instance, CheckResult> run)
    {
        long[] times = instance.Timeline.Times;
        foreach (long last in times.SkipLast(1).Chunk(1 + times.Length / MostPrefixes).Select(stretch => stretch[0]))
        {
            bool IsEarly(int index) => instance.Requests[index].Time <= last;
            try
            {
                var part = run(instance.WithRequests(instance.Requests.Where((_, index) => IsEarly(index)))).Solution;
                if (
                    part.LeaseLog.SharedWith(whole.LeaseLog) < part.LeaseLog.Count
                    || part.EdgeLog.SharedWith(whole.EdgeLog) < part.EdgeLog.Count
                    || !part.Assignments.SequenceEqual(whole.Assignments.Where((_, index) => IsEarly(index)))
                )
                    return Broken("prefix", Invariant($"the run on the requests up to time {last} is not a prefix of the whole run"));
            }
            catch (BrokenRun early)
            {
                return Broken(early.Violation.Rule, Invariant($"on the requests up to time {last} alone, {early.Violation.Message}"));
            }
        }
        return null;
    }
}
