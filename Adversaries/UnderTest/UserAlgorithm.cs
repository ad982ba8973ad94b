using System.Diagnostics;
using Leasehold.Adversaries.Programs;

namespace Leasehold.Adversaries.UnderTest;

/// <summary>A user's C# class. It runs in this process, where only a watchdog notices a hang, and it may have randomness of its own.</summary>
internal sealed class UserAlgorithm(IAlgorithm algorithm, TimeSpan runLimit) : AlgorithmUnderTest(algorithm)
{
    private readonly AnswerHistory<ulong> costs = new();

    public override Sampling Sampling => field ??= new OwnRandomnessSampling(costs);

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

    public override OnlinePlay? OnlinePlay(RandomSource random, CancellationToken cancellation)
    {
        if (Algorithm is not IOnlineAlgorithm online)
            return null;
        return (network, moves) =>
        {
            bool Play()
            {
                moves(online.Start(network, random));
                return true;
            }

            var watchdog = new Watchdog(TimeProvider.System, cancellation);
            try
            {
                watchdog.Supervise(() => watchdog.Timed(Play, runLimit, () => new TimeoutException()));
            }
            catch (Exception error) when (error is not OutOfMemoryException && !cancellation.IsCancellationRequested)
            {
                // A failure only ends the play. The judge finds it again on the requests made so far.
            }
        };
    }

    protected override CheckResult WatchedAnswer(Instance instance, RandomSource random, Watchdog watchdog, CancellationToken cancellation)
    {
        var run = watchdog.Timed(
            () => Answer(instance, random, cancellation),
            runLimit,
            () => BrokenRun.StillRunning(this, instance, random, runLimit)
        );
        if (!random.WasUsed && run.IsFeasible && !costs.HasVaried)
            costs.Note(Fingerprint.Of(instance), run.FeasibleCost.TotalTicks);
        return run;
    }
}
