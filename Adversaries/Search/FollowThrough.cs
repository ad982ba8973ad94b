using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// Tries to refute a claim past the sizes that the annealing has room for, by going up families of instances.
/// <para>
/// It first <em>explores</em>: it draws families, on new motifs and out of the instances that have come closest to the claim, and goes
/// up each to a moderate size for as long as it is <em>on course</em> to cross the claim. A claim that grows as fast as the ratio ends
/// a family after a step or two. Then it takes those that are still on course, the nearest to the claim first, for as long as they stay
/// so and the algorithm keeps up. Last it <em>tunes</em> the instance that has come closest, of whatever size.
/// </para>
/// </summary>
internal sealed class FollowThrough(Scorer scorer, HuntOptions options, bool hasFewPoints, SeededSource random, Func<bool> shouldStop)
{
    // The most that a motif which is drawn has, with room for one more.
    private const int FewPoints = 5;

    // A step counts as a gain if it raises the ratio, or later its share of the claim, by this factor.
    private const double LeastGain = 1.03;

    // A ratio may have a constant part, and so lose on the claim at first. It is followed all the same if it would cross this soon.
    private const int MostStepsWithoutGain = 8;

    // Proving an excess by sampling takes the fewest runs in all near this share of the claim, so a family is followed to there.
    private const double EasilyProvedShare = 2;

    // The next member is taken to be at least this many times as slow as the last, and more if the time has risen steeply. Before a
    // family has shown how it rises, the time is taken to be a little more than cubic.
    private const double LeastSlowdown = 3,
        PowerOfSlowdown = 1.5,
        FirstSlowdown = 10;

    // Shorter times are mostly noise, and say nothing of how the time rises.
    private static readonly TimeSpan LeastTellingTime = TimeSpan.FromMilliseconds(20);

    // Room for two steps from any of the good instances, which is the least that shows a course.
    private static readonly SizeLimit ExploringLimit = new(4 * GoodInstances.Largest.Points, 4 * GoodInstances.Largest.Requests);

    // After exploring, further families are begun until they have taken this share of its work again.
    private const double ShareOfLargeMembers = 0.15;

    // Tuning ends once this share of the work of exploring has not brought an instance this much closer to the claim.
    private const double ShareOfTuning = 0.2,
        LeastTuningGain = 1.05;

    // A larger instance would get too few tries.
    private const double MostWorkToTune = 80;

    // At first nearly every family is on a new motif. Later most grow out of the best of ever more good instances, up to this many.
    private const int MostContenders = 24;

    // Drawing a family, or building a member again, takes this share of a run, which ends the search even if no family fits.
    private const double DrawingWork = 0.1;

    // The runs of a large instance average over its many requests, so two are enough to steer by.
    private const int LeastSamples = 2;

    private readonly SizeLimit limit = options.FollowingLimit.Within(new(hasFewPoints ? FewPoints : int.MaxValue, int.MaxValue));
    private readonly RandomFamilies families = new(options, random);
    private readonly Dictionary<ulong, Measured?> seen = [];
    private readonly long seed = Scoring.Draw(random).Seed;

    // An algorithm may take time exponential in the points, so a new motif has at most twice as many as have been quick.
    private int mostQuickPoints = Case.MostSmallPoints;
    private Measured? closest,
        mostPromising;

    /// <summary>The family that was on course to cross the claim when it became too large to run, if any was.</summary>
    public Outlook? Outlook { get; private set; }

    private bool MustStop => scorer.Tally.Failure is not null || shouldStop();

    /// <summary>Follows the family of a member to its end.</summary>
    public void Follow(IFamilyMember start)
    {
        if (Measure(start, Budget.Unlimited()) is { } first)
            FollowToEnd([first], options.FollowingLimit, Budget.Unlimited());
    }

    /// <summary>Explores for so much work, in runs of a tiny instance, and goes on with what that has found.</summary>
    public void Search(double steps)
    {
        foreach (var pattern in options.AnyScale ? scorer.GoodInstances.Patterns : [])
            Decide([.. RandomFamilies.AtLargerScales(pattern).Select(member => Measure(member, Budget.Unlimited())).OfType<Measured>()]);

        var onCourse = Explore(Budget.OfSteps(steps));
        var work = Budget.OfSteps(ShareOfLargeMembers * steps);
        foreach (var climbed in onCourse.OrderBy(climbed => OutlookOf(climbed)!.Steps).TakeWhile(_ => !work.IsSpent))
            FollowToEnd(climbed, limit, work);
        if (closest is not null)
            Tune(closest, ShareOfTuning * steps);

        // Hardly a sound algorithm has such a family, so it is worth more work.
        if (mostPromising is not null)
            Tune(mostPromising, steps);
    }

    private static bool IsTunable(Measured measured) =>
        measured is { Member: ScaledPattern, Ruling: { Fails: false, Case.Work: <= MostWorkToTune } };

    private static Outlook? OutlookOf(List<Measured> climbed) =>
        climbed is [.., var first, var second, var last] ? Outlook.Of(first.Ruling, second.Ruling, last.Ruling) : null;

    private static bool IsWorthNextStep(List<Measured> climbed) =>
        climbed switch
        {
            [.., var before, { Share: > 1 } last] => last is { Share: < EasilyProvedShare, Ruling.RunsOfEstimate: > 0 }
                && last.Share > before.Share,
            [var first, var second] => second.Ruling.Ratio!.Value.ToDouble() > LeastGain * first.Ruling.Ratio!.Value.ToDouble(),
            [.., var before, var last] => OutlookOf(climbed) is { } outlook
                && (last.Share > LeastGain * before.Share || outlook.Steps <= MostStepsWithoutGain),
            _ => true,
        };

    /// <summary>The members so far of each family that is still on course at a moderate size.</summary>
    private List<List<Measured>> Explore(Budget work)
    {
        var moderate = limit.Within(ExploringLimit);
        List<List<Measured>> onCourse = [];
        while (!work.IsSpent && !MustStop)
        {
            work.Spend(DrawingWork);
            var first =
                random.NextDouble() > work.Progress
                    ? OnNewMotif(moderate.Within(moderate with { Points = 2 * mostQuickPoints }), work)
                    : OutOfGoodInstance(work.Progress);
            if (first is not null && new List<Measured> { first } is var climbed && Climb(climbed, moderate, work) && climbed.Count > 2)
                onCourse.Add(climbed);
        }
        return onCourse;
    }

    /// <summary>Null unless it has come closer to the claim than the other instances of its size.</summary>
    private Measured? OnNewMotif(SizeLimit within, Budget work) =>
        families.OnNewMotif(hasRoomForPoints: !hasFewPoints) is { Pattern: { } pattern } member
        && pattern.Fits(within)
        && Measure(member, work) is { IsBest: true } first
            ? first
            : null;

    private Measured? OutOfGoodInstance(double progress) =>
        scorer.GoodInstances.BestOf(1 + (int)(MostContenders * progress * progress), limit, random) is var (origin, ruling)
            ? new(families.OutOf(origin), ruling) { Time = seen.GetValueOrDefault(Fingerprint.Of(ruling.Case.Instance))?.Time ?? default }
            : null;

    /// <summary>Goes up a family, and notes its outlook if it still gains when it has become too large to run.</summary>
    private void FollowToEnd(List<Measured> climbed, SizeLimit within, Budget work)
    {
        if (!Climb(climbed, within, work) || climbed is not [.., var before, var last] || last.Share <= LeastGain * before.Share)
            return;

        // Half a step may still fit where a whole one does not.
        if (last.Member is ScaledPattern scaled && OutlookOf(climbed)?.Steps < 1 && KeepsUp(before, last))
        {
            var between = scaled.OfSize(scaled.Size * 3 / 2);
            if (between.Pattern?.Fits(within) == true && Measure(between, work) is { } measured)
                Decide([measured]);
        }
        if (OutlookOf(climbed) is { IsTelling: true } outlook && Outlook.Closer(Outlook, outlook) != Outlook)
            (Outlook, mostPromising) = (outlook, climbed.LastOrDefault(IsTunable));
    }

    /// <summary>Tries families out of one instance, and goes on from each that comes closer to the claim, until some work gains little.</summary>
    private void Tune(Measured best, double idleWork)
    {
        var work = Budget.OfSteps(idleWork);
        for (double shareToBeat = best.Share * LeastTuningGain; !work.IsSpent && !MustStop; work.Spend(DrawingWork))
        {
            List<Measured> climbed = [best with { Member = families.OutOf(((ScaledPattern)best.Member).Pattern!) }];
            FollowToEnd(climbed, limit, work);
            best = climbed.Where(IsTunable).MaxBy(each => each.Share)!;
            if (best.Share > shareToBeat)
                (shareToBeat, work) = (best.Share * LeastTuningGain, Budget.OfSteps(idleWork));
        }
    }

    /// <summary>Adds further members of a family to those so far. True if it is only their size that has ended the climb.</summary>
    private bool Climb(List<Measured> begun, SizeLimit within, Budget work)
    {
        bool isTooLarge = false;
        IEnumerable<Measured> Further()
        {
            var (before, last) = (begun.ElementAtOrDefault(^2), begun[^1]);
            foreach (var larger in last.Member.Larger(within).TakeWhile(_ => KeepsUp(before, last)))
            {
                if (Measure(larger, work) is not { } measured)
                    yield break;
                (before, last) = (last, measured);
                yield return last;
            }
            isTooLarge = true;
        }

        var climbed = Growth.Climb(begun.Concat(Further()), IsWorthNextStep);
        begun.AddRange(climbed.Skip(begun.Count));
        Decide(climbed);
        return isTooLarge && !climbed[^1].Ruling.Fails;
    }

    /// <summary>Gets the judge's final word on the members that speak against the claim, the plainest first.</summary>
    private void Decide(IEnumerable<Measured> members)
    {
        var against = members.Where(each => each.Ruling.Fails).OrderByDescending(each => each.Share);
        foreach (var member in against.TakeWhile(_ => scorer.Tally.Failure is null))
            scorer.Tally.Decide(member.Ruling.Evidence!.Value.Trial);
    }

    /// <summary>Whether the member after one is likely to be answered in time. A time-out would leave the claim undecided.</summary>
    private bool KeepsUp(Measured? before, Measured last)
    {
        double rise = last.Time / (before?.Time > LeastTellingTime ? before.Time : LeastTellingTime),
            slowdown = before is null ? FirstSlowdown : Math.Max(LeastSlowdown, Math.Pow(rise, PowerOfSlowdown));
        return last.Time * slowdown <= scorer.Subject.RunLimit;
    }

    /// <summary>A first ruling. Null if it has no ratio and claim to steer by, or if the search must stop.</summary>
    private Measured? Measure(IFamilyMember member, Budget work)
    {
        if (MustStop)
            return null;
        var @case = member.ToCase(options.Class, seed, CaseBudget.Quick);
        ulong key = Fingerprint.Of(@case.Instance);
        if (seen.TryGetValue(key, out var earlier))
        {
            work.Spend(DrawingWork * @case.Work);
            return earlier is null or { Ruling.Fails: true } ? null : earlier with { Member = member, IsBest = false };
        }
        seen[key] = null;
        int samples = Math.Max((int)(@case.Budget.Samples / Math.Sqrt(@case.Work)), LeastSamples);
        var time = Budget.OfTime(null, options.Clock);
        var (ruling, trial) = scorer.Steer(
            @case with
            {
                Budget = @case.Budget with { Outcomes = samples, Samples = samples, OnlyRefutes = true },
            }
        );
        long runs = Math.Max(trial.Runs.Count, 1);

        // An algorithm that needs several runs has needed them in the annealing too, so they count only in part.
        work.Spend(trial.Work(Math.Sqrt(runs)));
        if (ruling is not { Ratio.IsPositiveInfinity: false, Bound.IsPositive: true })
            return null;
        bool isBest = member is ScaledPattern { Pattern: { } pattern } && scorer.GoodInstances.Offer(pattern, ruling);
        var measured = new Measured(member, ruling) { Time = time.Elapsed / runs, IsBest = isBest || ruling.Fails };
        if (KeepsUp(before: null, measured))
            mostQuickPoints = Math.Max(mostQuickPoints, @case.Instance.Points.Length);
        if (
            IsTunable(measured)
            && limit.Holds(SizeLimit.Of(@case.Instance))
            && GoodInstances.Promise(ruling) > (closest is null ? 0 : GoodInstances.Promise(closest.Ruling))
        )
            closest = measured;
        return seen[key] = measured;
    }

    /// <summary>A member with its first ruling.</summary>
    private sealed record Measured(IFamilyMember Member, Ruling Ruling)
    {
        public double Share { get; } = Ruling.Share!.Value.ToDouble();

        /// <summary>Of one run.</summary>
        public TimeSpan Time { get; init; }

        public bool IsBest { get; init; }
    }
}
