using System.Diagnostics;

namespace Leasehold.Adversaries.UnderTest;

/// <summary>A user's C# class. It runs in this process, where only a watchdog notices a hang, and it may have randomness of its own.</summary>
internal sealed class UserAlgorithm(IAlgorithm algorithm, TimeSpan runLimit) : AlgorithmUnderTest(algorithm)
{
    private readonly AnswerHistory<ulong> costs = new();

    public override TimeSpan? RunLimit => runLimit;

    public override Sampling Sampling => field ??= new(SamplingLimits.InProcess) { Costs = costs };

    public override CaseNeeds CaseNeeds { get; } = new() { Decimals = true };

    public override T Supervise<T>(Watchdog watchdog, Func<T> work) => watchdog.Supervise(work);

    // The object is all that there is, so the most that can be done is to call it again.
    public override FreshStart StartAfresh() => new(this, "run again");

    // The frames from the referee outward are ours, and would bury the user's.
    public override string? Traceback(Exception error)
    {
        var frames = new StackTrace(error, fNeedFileInfo: true).GetFrames();
        bool IsOurs(StackFrame frame) =>
            frame.GetMethod()?.Module.Assembly is var assembly && (assembly == typeof(Referee).Assembly || assembly == GetType().Assembly);
        return new StackTrace(frames[..(Array.FindLastIndex(frames, frame => !IsOurs(frame)) + 1)]).ToString().TrimEnd();
    }

    protected override CheckResult WatchedAnswer(Instance instance, RandomSource random, Watchdog watchdog)
    {
        var run = Timed(() => base.WatchedAnswer(instance, random, watchdog), () => instance, random, watchdog);
        if (!random.WasUsed && run.IsFeasible && !costs.HasVaried)
            costs.Note(Fingerprint.Of(instance), run.FeasibleCost.TotalTicks);
        return run;
    }

    protected override CheckResult WatchedAnswer(AdaptivePlay play, RandomSource random, Watchdog watchdog) =>
        Timed(() => base.WatchedAnswer(play, random, watchdog), () => play.Instance, random, watchdog);

    // A hang gives no answer to accept, so it is recorded here.
    private CheckResult Timed(Func<CheckResult> run, Func<Instance> instance, RandomSource random, Watchdog watchdog) =>
        watchdog.Timed(run, runLimit, () => BrokenRuns.Add(BrokenRun.StillRunning(this, instance(), random, runLimit)));
}
