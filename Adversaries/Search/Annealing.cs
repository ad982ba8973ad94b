using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// Simulated annealing toward an instance with a high ratio.
/// <para>
/// A candidate is a <em>pattern</em>: a small instance, its <em>motif</em>, of which a part may be repeated. Its <em>score</em> is about
/// the logarithm of its ratio. The first steps draw candidates at random, and each later one changes the current candidate a little.
/// A change that lowers the score is accepted with a probability that falls with the temperature. The judge rules on every candidate,
/// so any of them can refute the claim; the score only steers.
/// </para>
/// </summary>
internal sealed class Annealing(
    Scorer scorer,
    HuntOptions options,
    RestartPlan plan,
    IReadOnlyList<Sketch> knownInstances,
    SeededSource random
)
{
    // The first eighth of the steps are random draws. More than a few hundred find no better start.
    private const int StepsPerRandomDraw = 8,
        MostRandomDraws = 400;

    // A temperature of 0.01 readily gives up 1% of the ratio. No one value suits all algorithms, so each restart draws its own.
    private static readonly double[] FirstTemperatures = [0.01, 0.02, 0.04];

    // The temperature falls geometrically to this share of the first, where the search only climbs.
    private const double LastTemperatureShare = 0.03;

    // One badly served request is a strong local optimum. Padding adds so many diameters to the optimum, which favours instances
    // in which many requests share the harm. It fades out over a share of the steps, so that the rest anneal the true ratio.
    private static readonly double[] FirstPaddings = [1, 2, 4];
    private const double PaddedShareOfSteps = 0.7;

    // Candidates are compared on one seed. Changing it this often keeps the search from fitting the instance to a few unlucky runs.
    private const int StepsPerSeed = 250;

    // Measuring the best candidate exactly is dear, but progress reports and checkpoints need it a few times a second.
    private const int StepsPerMeasurement = 256;

    // Most repeated motifs are kept tiny, so that many copies fit. One in this many may be as large as a plain instance.
    private const int PatternsPerLargeMotif = 4;

    // Imported data has decimals, so a user's algorithm must meet some. The ratio is the same in any unit.
    private const int StepsPerDecimalCase = 8,
        DecimalPlaces = 3;

    // A fresh candidate nearly always comes within a few draws, unless the instances are so small that all have been tried.
    private const int MostRedraws = 8;

    // The motif of a recursion is tinier still, since each of its points and requests is there again on every level.
    private static readonly int[] RecursivePoints = [3, 3, 4, 5];

    // Some restarts seek the highest ratio at the limit, and others the steepest growth.
    private static readonly double[] GainWeights = [1, 4];

    private DepthScorer? depthScorer;
    private Scored? current;

    /// <summary>The candidate with the highest score so far.</summary>
    public Scored? Best { get; private set; }

    /// <summary>Each step counts as one case.</summary>
    private long Step => scorer.Tally.Cases;

    public void Run(Func<bool> shouldStop)
    {
        var moves = ChooseMoves();
        long randomDraws = options.RandomOnly ? plan.Steps : Math.Min(plan.Steps / StepsPerRandomDraw, MostRandomDraws) + 1;
        double firstTemperature = random.OneOf(FirstTemperatures);
        double firstPadding = plan.StartsFromKnown || options.RandomOnly || plan.Recursion is not null ? 0 : random.OneOf(FirstPaddings);
        var scoring = new Scoring(Seed: 0, Padding: 0);

        while (Step < plan.Steps && !scorer.IsRefuted && !shouldStop())
        {
            if (Step % StepsPerSeed == 0)
                scoring = ChangeScoring(firstPadding);

            bool drawsAtRandom = Step < randomDraws || current is null;
            var candidate = NextCandidate(moves, drawsAtRandom);

            // The Metropolis rule, with its random threshold drawn first: the solver can then stop once the score cannot reach it.
            double temperature = drawsAtRandom ? 0 : firstTemperature * Math.Pow(LastTemperatureShare, (double)Step / plan.Steps);
            double scoreNeeded = ScoreOf(current) + temperature * Math.Log(1 - random.NextDouble());
            var scored = Score(candidate, scoring, scoreNeeded);
            if (scored.Score > scoreNeeded)
                current = scored;
            if (ScoreOf(current) > ScoreOf(Best))
                Best = current;

            // A randomized algorithm's ratio takes thousands of runs, so it is measured only when the restart ends.
            if (Best is { IsRandomized: false } && IsLastStepOf(StepsPerMeasurement))
                scorer.Measure(Best.Pattern, scoring);
            scorer.Tally.Count(scored.Ruling);
        }
    }

    private static double ScoreOf(Scored? candidate) => candidate?.Score ?? double.NegativeInfinity;

    private bool IsLastStepOf(int period) => Step % period == period - 1;

    private Scored Score(Pattern candidate, Scoring scoring, double needed = double.NegativeInfinity) =>
        depthScorer?.Score(candidate, scoring, needed) ?? scorer.Score(candidate, scoring, needed);

    private Moves ChooseMoves()
    {
        if (plan.Recursion is { } kind)
            return RecursiveMoves(kind);
        var sizeLimit = options.RandomOnly ? options.Limit : options.MotifLimit;

        // Against a rival, motifs may be larger than the solver's. Small ones are quicker and easier to read, so they keep every other
        // turn.
        if (!options.RandomOnly && !plan.StartsFromKnown)
            sizeLimit = sizeLimit.Within(SizeLimit.OfMotifs(options.Problem, options.Scale));
        if (plan.AnnealsPattern && !random.OneIn(PatternsPerLargeMotif))
            sizeLimit = options.TinyMotifLimit;
        var onMotif = new Mutator(options, sizeLimit, random, scorer.Subject.CaseNeeds.RequestsInOrderOfTime);
        return new(onMotif, plan.AnnealsPattern ? new PatternMutator(onMotif, options.AnnealingLimit, random) : null);
    }

    private Moves RecursiveMoves(RecursionKind kind)
    {
        depthScorer = new(scorer, options.Limit, random.OneOf(GainWeights));
        var sizeLimit = options.TinyMotifLimit.Within(options.Limit with { Points = random.OneOf(RecursivePoints) });

        // In time, each level brings its own lease types.
        var onMotif = new Mutator(
            options with
            {
                LeaseTypes = kind == RecursionKind.Time ? 1 : Math.Min(options.LeaseTypes, 2),
            },
            sizeLimit,
            random,
            scorer.Subject.CaseNeeds.RequestsInOrderOfTime
        );
        return new(onMotif, new RecursionMutator(onMotif, kind, options.ShallowLimit, random));
    }

    /// <summary>A new seed and less padding. Scores that depend on either are taken again, so that all can be compared.</summary>
    private Scoring ChangeScoring(double firstPadding)
    {
        double fade = Math.Pow(Math.Max(0, 1 - Step / (PaddedShareOfSteps * plan.Steps)), 2);
        var scoring = Scoring.Draw(random, firstPadding * fade) with { IsShareOfClaim = plan.SteersByClaim };
        Scored Rescored(Scored old) => old.IsRandomized || firstPadding > 0 ? Score(old.Pattern, scoring) : old;
        if (current is not null && Best is not null)
            (current, Best) = (Rescored(current), Rescored(Best));
        return scoring;
    }

    private Pattern NextCandidate(Moves moves, bool drawsAtRandom)
    {
        Pattern Draw() => drawsAtRandom ? StartingPoint(moves) : Changed(moves, current!.Pattern);

        var candidate = Draw();
        for (int redraws = 0; redraws < MostRedraws && NeedsNewProcessFor(candidate); redraws++)
            candidate = Draw();

        // Distances of 1 and 2 have their decimal places already.
        bool getsDecimals = scorer.Subject.CaseNeeds.Decimals && options.Class.Metric != MetricFamily.OneTwo;
        return getsDecimals && IsLastStepOf(StepsPerDecimalCase) ? candidate.With(motif => motif.Places = DecimalPlaces) : candidate;
    }

    /// <summary>The known bad instances in turn, if this restart uses them, and then generated ones.</summary>
    private Pattern StartingPoint(Moves moves)
    {
        var motif = plan.StartsFromKnown && Step < knownInstances.Count ? knownInstances[(int)Step] : moves.OnMotif.Sample();
        return moves.OnPattern?.Start(motif) ?? new Pattern(motif);
    }

    private static Pattern Changed(Moves moves, Pattern pattern) =>
        moves.OnPattern?.Mutate(pattern) ?? new Pattern(moves.OnMotif.Mutate(pattern.Motif));

    /// <summary>Some algorithms must be restarted for an instance that they have had before, so a fresh one is better.</summary>
    private bool NeedsNewProcessFor(Pattern candidate) =>
        scorer.Subject.Tested?.NeedsNewProcessFor(() => candidate.Expand().ToInstance()) == true;

    /// <summary>The random changes: to the motif, and to how it repeats if this restart anneals a repeating one.</summary>
    private sealed record Moves(Mutator OnMotif, IPatternMutator? OnPattern);
}
