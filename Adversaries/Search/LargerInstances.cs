using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The second half of a restart: instances that are too large to anneal. They do not count toward a hunt's cases.</summary>
internal sealed class LargerInstances(Scorer scorer, HuntOptions options, RestartPlan plan, SharedSearchState shared, SeededSource random)
{
    // Growing goes on past the deadline, so it gets only a share of the steps that the restart could take before it.
    private const int AnnealingStepsPerGrowthStep = 4;

    // A fault may need no more than a size. A few instances a restart find that, since nearly every one of the size shows it.
    private const int RandomInstances = 4;

    // They start just above the annealed sizes and get larger with each restart, up to where a single one takes a noticeable time.
    private const int FirstRandomPoints = 16,
        RandomPointsPerRestart = 2,
        MostRandomPoints = 64;

    // Following through gets as much work as the annealing up to so many steps. After a longer one it gets the geometric mean of the
    // two, since many short searches for a family find more than a long one.
    private const double StepsFollowedInFull = 1_000;

    // A guarantee that is proved is followed only in the first restarts and briefly, since the worst ratio is what such a hunt is for.
    private const int RestartsFollowingProof = 2;
    private const double FollowingOfProof = 200;

    // After a time-out, each further large instance would take as long.
    private bool MustStop => scorer.IsRefuted || scorer.Tally.HasTimedOut || shared.Deadline is { IsSpent: true };

    /// <summary>A family that was on course to cross the claim when it became too large to run.</summary>
    public Outlook? Outlook { get; private set; }

    /// <summary>Grows the best candidate, follows the good ones through, and tries the large known instances and a few random ones.</summary>
    public void Try(Scored annealed, Scoring scoring, Func<bool> shouldStop)
    {
        bool TryAsItIs(Sketch large)
        {
            if (MustStop || shouldStop())
                return false;
            bool isWorst = scorer.Score(new(large), scoring, annealed.Score).Ruling.Ratio > scorer.Worst?.Ratio;
            if (isWorst)
                scorer.Measure(new(large), scoring);
            return isWorst;
        }

        if (annealed.Pattern is Recursion recursion)
        {
            Deepen(recursion, scoring);
            Follow(annealed.Pattern, shouldStop);
            return;
        }
        scorer.Measure(Grown(annealed.Pattern, scoring), scoring);
        Follow(annealed.Pattern, shouldStop);
        if (plan.Number == 0)
        {
            foreach (var known in shared.Known.Large)
                TryAsItIs(known);
        }

        if (options.Points <= options.MotifLimit.Points)
            return;
        int points = Math.Min(options.Points, Math.Min(FirstRandomPoints + RandomPointsPerRestart * plan.Turn, MostRandomPoints));
        var generator = new Mutator(
            options,
            options.Limit with
            {
                Points = points,
            },
            random,
            scorer.Subject.CaseNeeds.RequestsInOrderOfTime
        );
        for (int drawn = 0; drawn < RandomInstances && !shared.LargeSampleTime.IsSpent; drawn++)
            shared.LargeSampleTime.SpendTimeOn(() => TryAsItIs(generator.Sample()));
    }

    private void Follow(Pattern annealed, Func<bool> shouldStop)
    {
        // Without a claim, no instance has come close to it.
        bool isOpen = options.HasOpenClaim(scorer.Subject);
        if (scorer.GoodInstances.IsEmpty || (!isOpen && plan.Number >= RestartsFollowingProof))
            return;

        var climber = new FamilyClimber(scorer, options, Scoring.Draw(random).Seed, () => MustStop || shouldStop());
        IFamilyMember[] starts =
        [
            .. plan.Number == 0 ? options.Closest.Concat(shared.Known.Crowds) : [],
            .. annealed.CanGrow ? new[] { ScaledPattern.Copying(annealed) } : [],
            .. isOpen ? RandomFamilies.WithMoreLeaseTypes(annealed) : [],
        ];
        Array.ForEach(starts, climber.Follow);

        // Families with ever more points take far longer to run, and would leave no work for the others. So they get every other restart.
        var following = new FollowThrough(climber, scorer.GoodInstances, options, hasFewPoints: plan.Number % 2 == 0, random);
        double steps = scorer.Tally.Cases;
        following.Search(isOpen ? Math.Min(steps, Math.Sqrt(steps * StepsFollowedInFull)) : FollowingOfProof);
        Outlook = climber.Outlook;
    }

    /// <summary>Adds levels up to the limit for as long as they raise the ratio, and keeps the family if it seems to grow to the end.</summary>
    private void Deepen(Recursion recursion, Scoring scoring)
    {
        int deepest = recursion.Filling(options.Limit).Copies;
        var first = recursion with { Copies = 1 };
        var ratios = Growth.Climb(
            first
                .Larger(options.Limit)
                .Prepend(first)
                .TakeWhile(_ => !MustStop && !shared.GrowingTime.IsSpent)
                .Select(member => shared.GrowingTime.SpendTimeOn(() => scorer.Score(member, scoring).Ruling.Ratio?.ToDouble() ?? 0)),
            climbed => climbed.Count <= recursion.Copies || Growth.HasRisenLately(climbed)
        );
        if (ratios.Count == 0)
            return;
        bool seemsToGrow = ratios.Count == deepest && Trend.ByDepth(ratios).SeemsToGrow == true;
        scorer.Measure(recursion with { Copies = seemsToGrow ? deepest : 1 + ratios.IndexOf(ratios.Max()) }, scoring, seemsToGrow);
    }

    private Pattern Grown(Pattern pattern, Scoring scoring)
    {
        var steps = Budget.OfSteps(scorer.Tally.Cases / AnnealingStepsPerGrowthStep);
        double ScoreOf(Pattern member)
        {
            if (MustStop || steps.IsSpent)
                return double.NegativeInfinity;
            steps.Spend(1);
            return shared.GrowingTime.IsSpent
                ? double.NegativeInfinity
                : shared.GrowingTime.SpendTimeOn(() => scorer.Score(member, scoring).Score);
        }
        return Growth.Grow(pattern, options.ComparingLimit, options.Limit, ScoreOf);
    }
}
