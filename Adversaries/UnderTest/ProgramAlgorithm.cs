using Leasehold.Adversaries.Programs;

namespace Leasehold.Adversaries.UnderTest;

/// <summary>An outside program. It has its own time limit and can be ended, but it may be slow, remember, or have randomness of its own.</summary>
internal sealed class ProgramAlgorithm(ExternalAlgorithm program, AnswerHistory history) : AlgorithmUnderTest(program)
{
    // An online program needs a new process for each repeat, which takes about as long as this many runs.
    private const int RunsPerNewProcess = 32;

    // A program may be thousands of times slower than C#, so a count of runs alone could take hours.
    private static readonly TimeSpan LongestSeriesOfRuns = TimeSpan.FromSeconds(15);

    public ProgramAlgorithm(ExternalAlgorithm program)
        : this(program, new AnswerHistory { HasVaried = program.IsDeclaredRandomized }) { }

    public override bool IsOnline => program.IsOnline;

    public override Sampling Sampling { get; } =
        new(history) { RunWeight = program.IsOnline ? RunsPerNewProcess : 1, TimeLimit = LongestSeriesOfRuns };

    public override CaseNeeds CaseNeeds { get; } =
        new()
        {
            Decimals = true,
            RequestsInOrderOfTime = true,
            FewInstants = program.IsOnline,
        };

    public override IEnumerable<(string Rule, string Statement)> RulesOfAnswering =>
        [.. base.RulesOfAnswering, (Rules.UnreadableReply, "each reply is a solution")];

    public override string DefaultStatement => "cost over opt, with no claim";

    // A program that has never answered hangs on any instance.
    public override bool CanShrinkHang => program.HasReplied;

    // Its failures come back as violations, so an exception here is the suite's own.
    public override CheckResult Answer(Instance instance, RandomSource random, CancellationToken cancellation) => Run(instance, random);

    public override CheckResult Run(Instance instance, RandomSource random) => program.Run(instance, history.Note);

    public override FreshStart StartAfresh()
    {
        var processes = program.Afresh();
        return new(new ProgramAlgorithm(processes, history), "run again in a fresh process", processes);
    }

    // The machine may also have killed the process.
    public override bool IsProvedByOneRun(string rule) => rule is not (Rules.Hang or Rules.Crash);

    public override OnlinePlay? OnlinePlay(RandomSource random, CancellationToken cancellation) => IsOnline ? program.Play : null;

    public override bool IsDearRepeat(Func<Instance> instance) => IsOnline && program.HasSeen(instance());
}
