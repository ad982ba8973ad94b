using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;

namespace Leasehold.Adversaries.Search;

/// <summary>A member of a family with its first ruling, which has a finite ratio and a claim to steer by.</summary>
internal sealed record Measured(IFamilyMember Member, Ruling Ruling)
{
    public double Share { get; } = Ruling.Share!.Value.ToDouble();

    /// <summary>Of one run.</summary>
    public TimeSpan Time { get; init; }

    /// <summary>Whether it has come closer to the claim than the earlier instances of its size.</summary>
    public bool IsBest { get; init; }
}

/// <summary>
/// Goes up a family of instances for as long as that is <em>on course</em> to cross the claim, and the algorithm keeps up. A claim that
/// grows as fast as the ratio ends a family after a step or two.
/// </summary>
internal sealed class FamilyClimber(Scorer scorer, HuntOptions options, long seed, Func<bool> shouldStop)
{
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

    // The runs of a large instance average over its many requests, so two are enough to steer by.
    private const int LeastSamples = 2;

    // Building a member again takes this share of a run.
    private const double BuildingWork = 0.1;

    private readonly OrderedDictionary<ulong, Measured?> seen = [];

    /// <summary>The family that was on course to cross the claim when it became too large to run, if any was.</summary>
    public Outlook? Outlook { get; private set; }

    public IReadOnlyList<Measured> MembersOfOutlook { get; private set; } = [];

    public IEnumerable<Measured> All => seen.Values.OfType<Measured>();

    /// <summary>The most points on which the algorithm has been quick.</summary>
    public int MostQuickPoints { get; private set; } = Case.MostSmallPoints;

    public bool MustStop => scorer.Tally.Failure is not null || shouldStop();

    public static Outlook? OutlookOf(List<Measured> climbed) =>
        climbed is [.., var first, var second, var last] ? Outlook.Of(first.Ruling, second.Ruling, last.Ruling) : null;

    /// <summary>Follows the family of a member to its end.</summary>
    public void Follow(IFamilyMember start)
    {
        if (Measure(start, Budget.Unlimited()) is { } first)
            FollowToEnd([first], options.FollowingLimit, Budget.Unlimited());
    }

    /// <summary>Goes up a family, and notes its outlook if it still gains when it has become too large to run.</summary>
    public void FollowToEnd(List<Measured> climbed, SizeLimit within, Budget work)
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
            (Outlook, MembersOfOutlook) = (outlook, climbed);
    }

    /// <summary>Adds further members of a family to those so far. True if it is only their size that has ended the climb.</summary>
    public bool Climb(List<Measured> begun, SizeLimit within, Budget work)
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
    public void Decide(IEnumerable<Measured> members)
    {
        var against = members.Where(each => each.Ruling.Fails).OrderByDescending(each => each.Share);
        foreach (var member in against.TakeWhile(_ => scorer.Tally.Failure is null))
            scorer.Tally.Decide(member.Ruling.Evidence!.Value.Trial);
    }

    /// <summary>The time of one run on an instance, or none if it was too small to be measured here.</summary>
    public TimeSpan TimeOn(Instance instance) => seen.GetValueOrDefault(Fingerprint.Of(instance))?.Time ?? default;

    /// <summary>
    /// Null if the member cannot be built or steered by, or if the search must stop. One that speaks against the claim must be passed
    /// on to <see cref="Decide"/> or <see cref="Climb"/>.
    /// </summary>
    public Measured? Measure(IFamilyMember member, Budget work)
    {
        if (MustStop || CaseOf(member) is not { } @case)
            return null;
        ulong key = Fingerprint.Of(@case.Instance);
        if (!seen.TryGetValue(key, out var earlier))
            return seen[key] = Run(member, @case, work);
        work.Spend(BuildingWork * @case.Work);
        return earlier is null or { Ruling.Fails: true } ? null : earlier with { Member = member, IsBest = false };
    }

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

    /// <summary>Whether the member after one is likely to be answered in time. A time-out would leave the claim undecided.</summary>
    private bool KeepsUp(Measured? before, Measured last)
    {
        double rise = last.Time / (before?.Time > LeastTellingTime ? before.Time : LeastTellingTime),
            slowdown = before is null ? FirstSlowdown : Math.Max(LeastSlowdown, Math.Pow(rise, PowerOfSlowdown));
        return last.Time * slowdown <= scorer.Subject.RunLimit;
    }

    private Case? CaseOf(IFamilyMember member)
    {
        if (member is ScaledPattern { Pattern: null or { Motif.Requests: [] } })
            return null;
        try
        {
            var @case = member.ToCase(options.Class, seed, CaseBudget.Quick);
            int samples = Math.Max((int)(@case.Budget.Samples / Math.Sqrt(@case.Work)), LeastSamples);
            return @case with { Budget = @case.Budget with { Outcomes = samples, Samples = samples, OnlyRefutes = true } };
        }
        catch (InputException)
        {
            // Its numbers together have more digits than an instance may.
            return null;
        }
    }

    private Measured? Run(IFamilyMember member, Case @case, Budget work)
    {
        var time = Budget.OfTime(null, options.Clock);
        var (ruling, trial) = scorer.Steer(@case);
        long runs = Math.Max(trial.Runs.Count, 1);

        // An algorithm that needs several runs has needed them in the annealing too, so they count only in part.
        work.Spend(trial.Work(Math.Sqrt(runs)));
        if (ruling is not { Ratio.IsPositiveInfinity: false, Bound.IsPositive: true })
            return null;
        bool isBest = member is ScaledPattern { Pattern: { } pattern } && scorer.GoodInstances.Offer(pattern, ruling);
        var measured = new Measured(member, ruling) { Time = time.Elapsed / runs, IsBest = isBest || ruling.Fails };
        if (KeepsUp(before: null, measured))
            MostQuickPoints = Math.Max(MostQuickPoints, @case.Instance.Points.Length);
        return measured;
    }
}
