using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// Looks for a family of instances that refutes a claim past the sizes that the annealing has room for.
/// <para>
/// It first <em>explores</em>: it draws families, on new motifs and out of the instances that have come closest to the claim, and climbs
/// each to a moderate size. Then it follows those that are still on course, the nearest to the claim first. Last it <em>tunes</em> the
/// instance that has come closest, of whatever size.
/// </para>
/// </summary>
internal sealed class FollowThrough(FamilyClimber climber, GoodInstances good, HuntOptions options, bool hasFewPoints, SeededSource random)
{
    // The most that a motif which is drawn has, with room for one more.
    private const int FewPoints = 5;

    // Room for two steps from any of the good instances, which is the least that shows a course.
    private static readonly SizeLimit ExploringLimit = new(4 * GoodInstances.Largest.Points, 4 * GoodInstances.Largest.Requests);

    // After exploring, further families are begun until they have taken this share of its work again.
    private const double ShareOfLargeMembers = 0.15;

    // Tuning ends once this share of the work of exploring has not brought an instance this much closer to the claim.
    private const double ShareOfTuning = 0.12,
        LeastTuningGain = 1.05;

    // A larger instance would get too few tries.
    private const double MostWorkToTune = 80;

    // At first nearly every family is on a new motif. Later most grow out of the best of ever more good instances, up to this many.
    private const int MostContenders = 24;

    // Drawing a family takes this share of a run, which ends the search even if no family fits.
    private const double DrawingWork = 0.1;

    private readonly SizeLimit limit = options.FollowingLimit.Within(new(hasFewPoints ? FewPoints : int.MaxValue, int.MaxValue));
    private readonly RandomFamilies families = new(options, random);

    /// <summary>Explores for so much work, in runs of a tiny instance, and goes on with what that has found.</summary>
    public void Search(double steps)
    {
        foreach (var member in options.AnyScale ? good.Patterns.SelectMany(RandomFamilies.AtLargerScales) : [])
        {
            if (climber.Measure(member, Budget.Unlimited()) is { } carried)
                climber.Decide([carried]);
        }

        var onCourse = Explore(Budget.OfSteps(steps));
        var work = Budget.OfSteps(ShareOfLargeMembers * steps);
        foreach (var climbed in onCourse.OrderBy(climbed => FamilyClimber.OutlookOf(climbed)?.Steps).TakeWhile(_ => !work.IsSpent))
            climber.FollowToEnd(climbed, limit, work);
        var tunable = climber.All.Where(each => IsTunable(each) && limit.Holds(SizeLimit.Of(each.Ruling.Case.Instance)));
        if (tunable.MaxBy(each => GoodInstances.Promise(each.Ruling)) is { } closest)
            Tune(closest, ShareOfTuning * steps);

        // Hardly a sound algorithm has a family with an outlook, so that is worth more work.
        if (climber.MembersOfOutlook.LastOrDefault(IsTunable) is { } promising)
            Tune(promising, steps);
    }

    private static bool IsTunable(Measured measured) =>
        measured is { Member: ScaledPattern { Pattern: not null }, Ruling: { Fails: false, Case.Work: <= MostWorkToTune } };

    /// <summary>The members so far of each family that is still on course at a moderate size.</summary>
    private List<List<Measured>> Explore(Budget work)
    {
        var moderate = limit.Within(ExploringLimit);
        List<List<Measured>> onCourse = [];
        while (!work.IsSpent && !climber.MustStop)
        {
            work.Spend(DrawingWork);
            if ((random.NextDouble() > work.Progress ? OnNewMotif(moderate, work) : OutOfGoodInstance(work.Progress)) is not { } first)
                continue;
            List<Measured> climbed = [first];
            if (climber.Climb(climbed, moderate, work) && climbed.Count > 2)
                onCourse.Add(climbed);
        }
        return onCourse;
    }

    /// <summary>Null unless it has come closer to the claim than the other instances of its size.</summary>
    private Measured? OnNewMotif(SizeLimit within, Budget work)
    {
        var member = families.OnNewMotif(hasRoomForPoints: !hasFewPoints);

        // An algorithm may take time exponential in the points.
        bool fits = member.Pattern is { } pattern && pattern.Fits(within) && pattern.Size.Points <= 2 * climber.MostQuickPoints;
        return fits && climber.Measure(member, work) is { IsBest: true } first ? first : null;
    }

    private Measured? OutOfGoodInstance(double progress) =>
        good.BestOf(1 + (int)(MostContenders * progress * progress), limit, random) is var (origin, ruling)
            ? new(families.OutOf(origin), ruling) { Time = climber.TimeOn(ruling.Case.Instance) }
            : null;

    /// <summary>Tries families out of one instance, and goes on from each that comes closer to the claim, until some work gains little.</summary>
    private void Tune(Measured best, double idleWork)
    {
        var work = Budget.OfSteps(idleWork);
        for (double shareToBeat = best.Share * LeastTuningGain; !work.IsSpent && !climber.MustStop; work.Spend(DrawingWork))
        {
            List<Measured> climbed = [best with { Member = families.OutOf(((ScaledPattern)best.Member).Pattern!) }];
            climber.FollowToEnd(climbed, limit, work);
            best = climbed.Where(IsTunable).Append(best).MaxBy(each => each.Share)!;
            if (best.Share > shareToBeat)
                (shareToBeat, work) = (best.Share * LeastTuningGain, Budget.OfSteps(idleWork));
        }
    }
}
