using Leasehold.Adversaries.Programs;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.UnderTest;

/// <summary>An outside program. It has its own time limit and can be ended, but it may be slow, and in protocol 1 it may remember.</summary>
internal sealed class ProgramAlgorithm : AlgorithmUnderTest
{
    // A fixed seed that changes one run in seven shows among this many copies with probability 1 − 10^-8. Long instances get fewer.
    private const int MostCopies = 64,
        LeastCopies = 2,
        RequestsInAllCopies = 2_000;

    private readonly ExternalAlgorithm program;
    private readonly InstanceClass within;
    private readonly Observations seen;
    private readonly Sampling seeded,
        unseeded,
        deterministic;

    /// <param name="program">The program.</param>
    /// <param name="within">The class that every instance it is sent must be in.</param>
    public ProgramAlgorithm(ExternalAlgorithm program, InstanceClass within)
        : this(program, within, original: null) { }

    private ProgramAlgorithm(ExternalAlgorithm program, InstanceClass within, ProgramAlgorithm? original)
        : base(program, original)
    {
        (this.program, this.within, seen) = (program, within, original?.seen ?? new());
        deterministic = new(SamplingLimits.Program) { TimeLimit = SamplingLimits.ReplyLimitsPerSeries * Command.ReplyLimit };
        var varying = deterministic with { Costs = seen.Costs, IsDeclaredRandomized = Command.Randomness == DeclaredRandomness.Randomized };
        seeded = varying with { Limits = SamplingLimits.SeededProgram, IsSeeded = true };
        unseeded = Command.IsOnline
            ? varying with { Limits = SamplingLimits.RestartedProgram, Repeats = seen.FirstCostsOfProcesses }
            : varying with { Repeats = seen.Costs };
    }

    public override bool RunsInThisProcess => false;

    public override bool IsOnline => Command.IsOnline;

    public override TimeSpan? RunLimit => Command.ReplyLimit;

    public override Sampling Sampling
    {
        get
        {
            if (Command.Randomness == DeclaredRandomness.Deterministic)
                return deterministic;
            return IsSeeded ? seeded : unseeded;
        }
    }

    public override CaseNeeds CaseNeeds { get; } = new() { Decimals = true, RequestsInOrderOfTime = true };

    public override string DefaultStatement => "cost over opt, with no claim";

    // A program that has never answered hangs on any instance.
    public override bool CanShrinkHang => Command.HasReplied;

    private OutsideCommand Command => program.Command;

    private bool IsSeeded => Command.Protocol == Protocol.Two;

    public override bool IsHeldTo(string rule) =>
        rule switch
        {
            Rules.UnreadableReply => true,
            Rules.SameSeed => IsSeeded,
            Rules.NoRevocation => IsOnline && !IsSeeded,
            _ => base.IsHeldTo(rule),
        };

    // In protocol 1 each reply repeats all the earlier ones, so a run takes time quadratic in its instants.
    public override bool NeedsFewInstants(Func<Instance> anyInstance)
    {
        if (IsOnline && Command.Protocol == Protocol.NotKnownYet)
            RunUnjudged(() => FeasibleRun(anyInstance(), RandomSource.FromSeed(0), new(Command.Clock, Command.Cancellation)));
        return IsOnline && !IsSeeded;
    }

    public override CheckResult Run(Instance instance, RandomSource random) => Ask(program, instance, SeedOf(random)).Result;

    public override FreshStart StartAfresh()
    {
        var processes = program.Afresh();
        return new(new ProgramAlgorithm(processes, within, this), "run again in a fresh process", processes);
    }

    public override bool NeedsNewProcessFor(Func<Instance> instance) =>
        IsOnline
        && Command.Protocol is Protocol.One or Protocol.OneAnsweringOnlyInstants
        && seen.Costs.Has(new ProgramInput(instance(), isOnline: true).Digest);

    // Its failures come back as violations, so an exception here is the suite's own.
    protected override CheckResult CatchingCrash(Func<CheckResult> run, CancellationToken cancellation) => run();

    protected override CheckResult WatchedAnswer(AdaptivePlay play, RandomSource random, Watchdog watchdog) =>
        program.Play(play, SeedOf(random));

    protected override CheckResult WatchedAnswer(Instance instance, RandomSource random, Watchdog watchdog)
    {
        var (result, count) = Ask(program, instance, SeedOf(random));
        bool isFirstInNewProcess = IsOnline && !IsSeeded && count == SamplingLimits.RunsWithoutNewProcess + 1;
        if (isFirstInNewProcess && !seen.Costs.HasVaried && Sampling.MayVary)
            LookForFixedSeed(instance, random);
        return result;
    }

    // The judge gives a program no source but a seeded one, since it never sees a draw that it could enumerate.
    private static int SeedOf(RandomSource random) => (int)(((SeededSource)random).Seed & int.MaxValue);

    /// <summary>
    /// New processes of a program that seeds its own generator all make the same draws, so equal repeats do not show that it is
    /// deterministic. Two processes therefore answer copies of the instance at later times, in opposite orders. If the program has
    /// a generator, they reach a copy in different states, and the history sees its cost vary.
    /// </summary>
    /// <exception cref="BrokenRun">An answer to a copy broke a rule.</exception>
    private void LookForFixedSeed(Instance instance, RandomSource random)
    {
        if (instance.Requests.IsEmpty || instance.Timeline.Times[^1] > Limits.Time - MostCopies)
            return;
        Instance Delayed(int steps) =>
            within.Conform(instance.WithRequests(instance.Requests.Select(request => request with { Time = request.Time + steps })));
        int count = Math.Clamp(RequestsInAllCopies / instance.Requests.Length, LeastCopies, MostCopies);
        Instance[] copies = [.. Enumerable.Range(1, count).Select(Delayed).DistinctBy(Fingerprint.Of)];
        foreach (var order in new[] { copies, Enumerable.Reverse(copies) })
        {
            using var process = program.Afresh();
            foreach (var copy in order.TakeWhile(_ => !seen.Costs.HasVaried))
                Accept(copy, random, Ask(process, copy, seed: 0).Result);
        }
    }

    /// <summary>Gets an answer, compares it with the earlier ones to the same instance, and tells how many there have been.</summary>
    private (CheckResult Result, int Count) Ask(ExternalAlgorithm processes, Instance instance, int seed)
    {
        var answer = processes.Run(instance, seed);
        var result = answer.Result;
        if (!result.IsFeasible)
            return (result, 0);
        if (IsSeeded && seen.Solutions.Note((answer.Input, seed), Fingerprint.Of(result.Solution, instance.Timeline)).Differs)
        {
            string message = Invariant(
                $"two runs with the seed {seed} gave different solutions; take all randomness from the seed, that of NumPy and other libraries too, and keep nothing from one instance to the next"
            );
            return (new CheckResult(result.Solution, result.Cost, [new(Rules.SameSeed, message)]), 0);
        }
        if (answer.WasFirstOfProcess)
            seen.FirstCostsOfProcesses.Note(answer.Input, result.FeasibleCost.TotalTicks);
        return (result, seen.Costs.Note(answer.Input, result.FeasibleCost.TotalTicks).Count);
    }

    /// <summary>What all the program's processes have answered.</summary>
    private sealed class Observations
    {
        public AnswerHistory<Guid> Costs { get; } = new();

        public AnswerHistory<Guid> FirstCostsOfProcesses { get; } = new();

        public AnswerHistory<(Guid Input, int Seed)> Solutions { get; } = new();
    }
}
