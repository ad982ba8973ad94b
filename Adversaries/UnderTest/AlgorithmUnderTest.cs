using Leasehold.Adversaries.Programs;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.UnderTest;

/// <summary>Plays one online run on a network. The adversary's moves make requests of the run, and see the solution so far.</summary>
internal delegate void OnlinePlay(Instance network, Action<IOnlineRun> moves);

/// <summary>
/// An algorithm under test. There are three kinds: <see cref="BuiltInAlgorithm"/>, <see cref="UserAlgorithm"/> and
/// <see cref="ProgramAlgorithm"/>. They differ in how they run, how they start afresh and how they may be sampled, and all of that is
/// in those three types: no other code asks which kind it has.
/// </summary>
internal abstract class AlgorithmUnderTest(IAlgorithm algorithm)
{
    /// <summary>Far more than any sound algorithm needs on a small case, even on a busy machine.</summary>
    public static TimeSpan DefaultRunLimit { get; } = TimeSpan.FromSeconds(5);

    public IAlgorithm Algorithm => algorithm;

    public virtual bool IsOnline => algorithm is IOnlineAlgorithm;

    public abstract Sampling Sampling { get; }

    public abstract CaseNeeds CaseNeeds { get; }

    /// <summary>What its cost is held to if the user states no claim.</summary>
    public virtual string DefaultStatement => "cost ≤ its own guarantee × opt";

    /// <summary>Whether a hang can be tried again on many smaller instances.</summary>
    public virtual bool CanShrinkHang => false;

    /// <summary>Whether it can be counted on to finish a few more runs in the moment that an interruption leaves.</summary>
    public virtual bool RunsAfterInterruption => false;

    /// <param name="algorithm">The algorithm.</param>
    /// <param name="runLimit">How long one run of a user's C# algorithm may take.</param>
    /// <param name="within">The class that the run keeps its instances in, by default all instances.</param>
    public static AlgorithmUnderTest Of(IAlgorithm algorithm, TimeSpan? runLimit = null, InstanceClass? within = null) =>
        algorithm switch
        {
            ExternalAlgorithm program => new ProgramAlgorithm(program, within ?? InstanceClass.Any),
            IBuiltInAlgorithm => new BuiltInAlgorithm(algorithm),
            _ => new UserAlgorithm(algorithm, runLimit ?? DefaultRunLimit),
        };

    /// <summary>Whether a run of it can break the rule. For a program that is known once it has answered.</summary>
    public virtual bool IsHeldTo(string rule) =>
        rule switch
        {
            Rules.NoRevocation or Rules.NoBackdating => IsOnline,
            Rules.UnreadableReply or Rules.SameSeed => false,
            _ => true,
        };

    /// <summary>Whether each instant takes it longer than the one before, so that long cases must be cut short.</summary>
    /// <param name="anyNetwork">Gives an instance without requests, in case the algorithm has to be started to find out.</param>
    public virtual bool NeedsFewInstants(Func<Instance> anyNetwork) => false;

    /// <summary>Does work that runs the algorithm, under the watchdog if nothing else would end a run that hangs.</summary>
    public virtual T Supervise<T>(Watchdog watchdog, Func<T> work) => work();

    /// <summary>A feasible run, from within <see cref="Supervise"/>.</summary>
    /// <exception cref="BrokenRun">The run broke a rule.</exception>
    public CheckResult FeasibleRun(Instance instance, RandomSource random, Watchdog watchdog, CancellationToken cancellation)
    {
        var run = WatchedAnswer(instance, random, watchdog, cancellation);
        return run.IsFeasible ? run : throw BrokenRun.Of(this, instance, random, run);
    }

    /// <summary>One run, feasible or not. Whatever the algorithm throws breaks a rule, but for a refusal of the instance.</summary>
    public virtual CheckResult Answer(Instance instance, RandomSource random, CancellationToken cancellation)
    {
        try
        {
            return Run(instance, random);
        }
        catch (Exception error)
            when (error is not (InputException or OutOfMemoryException or DllNotFoundException) && !cancellation.IsCancellationRequested)
        {
            var crash = new Violation(Rules.Crash, $"{error.GetType().Name}: {Spelling.Printable(error.Message)}")
            {
                StandardError = Traceback(error),
            };
            return new CheckResult(Solution.Empty, null, [crash]);
        }
    }

    /// <summary>Where an exception was thrown, if that can help the user.</summary>
    public virtual string? Traceback(Exception error) => null;

    /// <summary>One run, feasible or not. An exception in this process reaches the caller.</summary>
    public virtual CheckResult Run(Instance instance, RandomSource random) => Referee.Run(algorithm, instance, random);

    /// <summary>The algorithm with no memory of earlier runs, to bring a failure about again. Null if its failures need no confirming.</summary>
    public abstract FreshStart? StartAfresh();

    /// <summary>Whether a broken rule stands even though it cannot be brought about again. A time-out may be the machine's doing.</summary>
    public virtual bool IsProvedByOneRun(string rule) => rule != Rules.Hang;

    /// <summary>How an adaptive adversary plays against it; null if it gets the adversary's fixed instances.</summary>
    public abstract OnlinePlay? OnlinePlay(RandomSource random, CancellationToken cancellation);

    /// <summary>The most that one run can cost, given the limit that an adversary has worked out for the built-in algorithms.</summary>
    public virtual double? MostCost(double? ofBuiltInAlgorithms) => null;

    /// <summary>Whether the search should spare it an instance that it has grown.</summary>
    public virtual bool WouldTakeLong(Instance instance) => false;

    /// <summary>Whether running it on an instance would be dear because it has had that instance before.</summary>
    public virtual bool IsDearRepeat(Func<Instance> instance) => false;

    protected virtual CheckResult WatchedAnswer(
        Instance instance,
        RandomSource random,
        Watchdog watchdog,
        CancellationToken cancellation
    ) => Answer(instance, random, cancellation);
}
