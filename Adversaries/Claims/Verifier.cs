using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Claims;

/// <summary>How hard to test the claims.</summary>
internal sealed record VerifyOptions
{
    public long Seed { get; init; } = 1;

    /// <summary>Random cases per claim. Pools take more or fewer, by how slow they are.</summary>
    public int Cases { get; init; } = 300;

    /// <summary>How many of each pool's cases go to Z3.</summary>
    public int Certified { get; init; } = 10;

    public decimal Scale { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>Tests claims in parallel. Each case has its own seed, so the results do not depend on the number of threads.</summary>
internal sealed class Verifier(VerifyOptions options, Subject subject)
{
    private const int ShrinkTries = 1_500;

    private readonly ParallelOptions parallel = new() { MaxDegreeOfParallelism = options.Threads };

    /// <summary>Tests the claims, and reports progress as finished and all steps.</summary>
    public ClaimResult[] Run(IReadOnlyList<Claim> claims, Action<int, int>? progress = null)
    {
        var pools = claims.OfType<RandomClaim>().Where(claim => Untested(claim) is null).GroupBy(claim => claim.Pool).ToList();
        var outcomes = pools.SelectMany(pool => pool).ToDictionary(claim => claim.Name, claim => new Outcome?[CaseCount(claim.Pool)]);
        var cases = pools
            .SelectMany(pool => Cases(pool.Key), (pool, work) => (Pool: pool, work.Index, work.IsCertified))
            .OrderBy(work => work.Index)
            .ToList();
        int finished = 0;
        Parallel.ForEach(
            System.Collections.Concurrent.Partitioner.Create(cases, loadBalance: true),
            parallel,
            work =>
            {
                var trial = new Trial(
                    Draw(work.Pool.Key, work.Index).ToInstance(),
                    SeedOf(work.Pool.Key, work.Index),
                    subject,
                    work.IsCertified
                );
                foreach (var claim in work.Pool.Where(claim => work.IsCertified || !claim.NeedsZ3))
                    outcomes[claim.Name][work.Index] = Test(claim, trial);
                progress?.Invoke(Interlocked.Increment(ref finished), cases.Count);
            }
        );

        var results = new ClaimResult[claims.Count];
        Parallel.For(
            0,
            claims.Count,
            parallel,
            index =>
                results[index] = claims[index] switch
                {
                    RandomClaim claim => Untested(claim) ?? Conclude(claim, outcomes[claim.Name]),
                    var claim => Reproduce((FamilyClaim)claim),
                }
        );
        return results;
    }

    private static Outcome Test(RandomClaim claim, Trial trial)
    {
        trial.UsedCertifiedOptimum = false;
        return Measure(() => claim.Test(trial)) with { IsCertified = trial.UsedCertifiedOptimum };
    }

    private static Outcome Measure(Func<Measurement> test)
    {
        try
        {
            return new Outcome(test());
        }
        catch (UndecidedException error)
        {
            return new Outcome(null, error.Message);
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException)
        {
            return new Outcome(null, $"a solver's native library could not be loaded: {error.GetBaseException().Message}");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new Outcome(new Measurement(error is InfeasibleException ? error.Message : $"{Rules.Crash}: {error.Message}"));
        }
    }

    private static ClaimResult Summarize(Claim claim, IReadOnlyList<Outcome> outcomes, Verdict ifAllHold)
    {
        Measurement[] measured = [.. outcomes.Select(outcome => outcome.Measurement).OfType<Measurement>()];
        var worst = measured.MaxBy(measurement => measurement.Ratio ?? Fraction.MinusOne);
        var failed = measured.FirstOrDefault(measurement => measurement.Failure is not null);
        string? undecided =
            outcomes.Select(outcome => outcome.Undecided).FirstOrDefault(reason => reason is not null)
            ?? (measured.Length == 0 ? "no case was small enough for it; raise --cases" : null);

        // A known-false claim must fail by its ratio. A crash or an infeasible run is a fault like any other.
        var verdict =
            failed is not null ? (claim.IsKnownFalse && failed.Ratio is not null ? Verdict.RefutedAsExpected : Verdict.Refuted)
            : undecided is not null ? Verdict.Undecided
            : claim.IsKnownFalse ? Verdict.NoLongerRefuted
            : ifAllHold;
        return new ClaimResult(claim, verdict)
        {
            Cases = measured.Length,
            Certified = outcomes.Count(outcome => outcome.IsCertified),
            Sampled = measured.Count(measurement => measurement.IsSampled),
            WorstRatio = worst?.Ratio,
            Bound = worst?.Bound,
            Reason = failed?.Failure ?? undecided,
        };
    }

    private ClaimResult? Untested(RandomClaim claim) =>
        claim.NeedsUnitScale && options.Scale > 1 ? new(claim, Verdict.NotApplicable) { Reason = "it needs M = 1" }
        : claim.NeedsZ3 && options.Certified == 0 ? new(claim, Verdict.NotApplicable) { Reason = "no case was to be certified" }
        : claim.NeedsZ3 && !Z3Library.IsAvailable ? new(claim, Verdict.Undecided) { Reason = Certification.Missing.Explain() }
        : null;

    private int CaseCount(Pool pool) => (int)Math.Max(1, (long)options.Cases * pool.Percent / 100);

    /// <summary>
    /// The first cases that are small enough go to Z3, so that no verdict hangs on its time limit. Two in three must have
    /// an optimum that uses the core, since the others test little of the formula.
    /// </summary>
    private IEnumerable<(int Index, bool IsCertified)> Cases(Pool pool)
    {
        for (int index = 0, certified = 0; index < CaseCount(pool); index++)
        {
            bool isCertified =
                pool.GoesToZ3
                && certified < options.Certified
                && Draw(pool, index).ToInstance() is var instance
                && Certifier.IsQuick(instance)
                && (certified % 3 == 0 || pool.Points == 1 || ExactSolver.Solve(instance)?.FeasibleCost.CoreTicks > 0);
            certified += isCertified ? 1 : 0;
            yield return (index, isCertified);
        }
    }

    private long SeedOf(Pool pool, int index) =>
        new long[] { (int)pool.Problem, pool.Points, pool.Requests, (int)pool.Scale, pool.Percent, index }.Aggregate(
            options.Seed,
            SeededSource.Derive
        );

    private Sketch Draw(Pool pool, int index) => pool.Draw(SeedOf(pool, index), options.Scale);

    private ClaimResult Conclude(RandomClaim claim, Outcome?[] outcomes)
    {
        var result = Summarize(claim, [.. outcomes.OfType<Outcome>()], Verdict.NoCounterexample);
        int failed = Array.FindIndex(outcomes, outcome => outcome?.Measurement?.Failure is not null);
        if (failed < 0)
            return result;

        var original = Draw(claim.Pool, failed);
        Outcome Retest(Sketch sketch, bool usesZ3) =>
            Test(claim, new Trial(sketch.ToInstance(), SeedOf(claim.Pool, failed), subject, usesZ3));
        static string? Kind(Outcome? outcome) =>
            outcome?.Measurement is { Failure: { } failure } measurement ? (measurement.Ratio is null ? failure.Split(':')[0] : "") : null;
        var smallest = Shrinker.Shrink(
            original,
            sketch => sketch.Scale == original.Scale && Kind(Retest(sketch, claim.NeedsZ3)) == Kind(outcomes[failed]),
            claim.NeedsZ3 ? ShrinkTries / 20 : ShrinkTries
        );

        // A counterexample stands only if Z3 does not dispute the optima it rests on.
        var confirmed = Retest(smallest, usesZ3: options.Certified > 0 && claim.Pool.GoesToZ3);
        return confirmed.Measurement?.Failure is { } reason
            ? result with
            {
                Reason = reason,
                Counterexample = smallest.ToInstance(),
            }
            : result with
            {
                Verdict = Verdict.Undecided,
                Reason = confirmed.Undecided ?? "a failure did not repeat",
            };
    }

    private ClaimResult Reproduce(FamilyClaim claim)
    {
        var adversary = Adversary.Catalogue(subject.Blocks).Single(candidate => candidate.Name == claim.Adversary);
        Instance? refuting = null;
        Outcome At(int size)
        {
            Certification? certification = null;
            return Measure(() =>
            {
                var attack = adversary.Run(
                    size,
                    options.Seed,
                    claim.Algorithm is { } name ? subject.Algorithm(name, subject.Blocks, new()) : null
                );
                if (options.Certified > 0 && Certifier.IsQuick(attack.Instance))
                    certification = Certifier.Certify(attack.Instance, attack.Optimum, Certifier.DefaultLimit);
                var measurement =
                    certification?.Disagrees() == true ? throw new UndecidedException(certification.Value.Explain()) : claim.Test(attack);
                refuting ??= measurement.Failure is null ? null : attack.Instance;
                return measurement;
            }) with
            {
                IsCertified = certification == Certification.Certified,
            };
        }
        return Summarize(claim, [.. claim.Sizes.Select(At)], Verdict.Reproduced) with { Counterexample = refuting };
    }

    private sealed record Outcome(Measurement? Measurement, string? Undecided = null, bool IsCertified = false);
}
