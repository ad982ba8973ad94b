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
/// <para>
/// A command that judges it makes one of these. Every answer that the command gets, for whatever reason, passes through
/// <see cref="Accept"/>, which records a broken rule in <see cref="BrokenRuns"/>.
/// </para>
/// </summary>
/// <param name="algorithm">The algorithm.</param>
/// <param name="original">What it is a fresh start of, if anything. Its broken rules count for that.</param>
internal abstract class AlgorithmUnderTest(IAlgorithm algorithm, AlgorithmUnderTest? original = null)
{
    /// <summary>Far more than any sound algorithm needs on a small case, even on a busy machine.</summary>
    public static TimeSpan DefaultRunLimit { get; } = TimeSpan.FromSeconds(5);

    public IAlgorithm Algorithm => algorithm;

    public BrokenRuns BrokenRuns { get; } = original?.BrokenRuns ?? new();

    /// <summary>Whether any answer had a core edge, or a lease other than the root's. Without one, it may not be running at all.</summary>
    public bool HasBought { get; private set; }

    public virtual bool RunsInThisProcess => true;

    public virtual bool IsOnline => algorithm is IOnlineAlgorithm;

    /// <summary>How long one answer may take; null if it is not timed.</summary>
    public virtual TimeSpan? RunLimit => null;

    public abstract Sampling Sampling { get; }

    public abstract CaseNeeds CaseNeeds { get; }

    /// <summary>What its cost is held to if the user states no claim.</summary>
    public virtual string DefaultStatement => "cost ≤ its own guarantee × opt";

    public virtual bool HasProvedGuarantee => false;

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
    /// <param name="anyInstance">Gives a small instance, in case the algorithm has to be run to find out.</param>
    public virtual bool NeedsFewInstants(Func<Instance> anyInstance) => false;

    /// <summary>Does work that runs the algorithm, under the watchdog if nothing else would end a run that hangs.</summary>
    public virtual T Supervise<T>(Watchdog watchdog, Func<T> work) => work();

    /// <summary>A feasible run, from within <see cref="Supervise"/>.</summary>
    /// <exception cref="BrokenRun">The run broke a rule.</exception>
    public CheckResult FeasibleRun(Instance instance, RandomSource random, Watchdog watchdog) =>
        Accept(instance, random, WatchedAnswer(instance, random, watchdog));

    /// <summary>How an adaptive adversary plays against it; null if it gets the adversary's fixed instances.</summary>
    /// <remarks>A broken rule only ends the play, with the requests made so far. The judge finds it on record.</remarks>
    public virtual OnlinePlay? OnlinePlay(RandomSource random, Watchdog watchdog)
    {
        void Play(Instance network, Action<IOnlineRun> moves)
        {
            var play = new AdaptivePlay(network, moves);
            RunUnjudged(() =>
            {
                var answer = Supervise(watchdog, () => WatchedAnswer(play, random, watchdog));
                Accept(play.Instance, random, answer);
            });
        }
        return IsOnline ? Play : null;
    }

    /// <summary>One run, feasible or not, for a command that shows it as it is.</summary>
    public CheckResult Answer(Instance instance, RandomSource random, CancellationToken cancellation) =>
        CatchingCrash(() => Run(instance, random), cancellation);

    /// <summary>Where an exception was thrown, if that can help the user.</summary>
    public virtual string? Traceback(Exception error) => null;

    /// <summary>One run, feasible or not. An exception in this process reaches the caller.</summary>
    public virtual CheckResult Run(Instance instance, RandomSource random) => Referee.Run(algorithm, instance, random);

    /// <summary>The algorithm with no memory of earlier runs, to bring a failure about again. Null if its failures need no confirming.</summary>
    public abstract FreshStart? StartAfresh();

    /// <summary>The most that one run can cost, given the limit that an adversary has worked out for the built-in algorithms.</summary>
    public virtual double? MostCost(double? ofBuiltInAlgorithms) => null;

    /// <summary>Whether the search should spare it an instance that it has grown.</summary>
    public virtual bool WouldTakeLong(Instance instance) => false;

    /// <summary>Whether it has had an instance before, and must be restarted to get it again.</summary>
    public virtual bool NeedsNewProcessFor(Func<Instance> instance) => false;

    /// <summary>Makes runs that belong to no case. A rule that they break is on record, so it only ends them.</summary>
    protected static void RunUnjudged(Action runs)
    {
        try
        {
            runs();
        }
        catch (BrokenRun)
        {
            // Judge.Conclude reports it.
        }
    }

    /// <exception cref="BrokenRun">The answer broke a rule.</exception>
    protected CheckResult Accept(Instance instance, RandomSource random, CheckResult answer)
    {
        if (!answer.IsFeasible)
            throw BrokenRuns.Add(BrokenRun.Of(this, instance, random, answer));
        var solution = answer.Solution;
        if (!HasBought && (solution.CoreEdges.Count > 0 || solution.FacilityLeases.Any(lease => lease.At != instance.Definition.Root)))
            HasBought = true;
        return answer;
    }

    /// <summary>Whatever the algorithm throws breaks a rule, but for a refusal of the instance.</summary>
    protected virtual CheckResult CatchingCrash(Func<CheckResult> run, CancellationToken cancellation)
    {
        try
        {
            return run();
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

    protected virtual CheckResult WatchedAnswer(Instance instance, RandomSource random, Watchdog watchdog) =>
        Answer(instance, random, watchdog.Cancellation);

    protected virtual CheckResult WatchedAnswer(AdaptivePlay play, RandomSource random, Watchdog watchdog) =>
        CatchingCrash(() => play.Against(((IOnlineAlgorithm)algorithm).Start(play.Network, random)), watchdog.Cancellation);
}
