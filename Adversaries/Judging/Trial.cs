using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>A subject on one case: all that a claim can read. Many claims may share one, and so share its runs and optima.</summary>
internal sealed class Trial
{
    // Local search for a cheap solution takes about as long as this many runs.
    private const int RunsPerLocalSearch = 10;

    private readonly Watchdog watchdog;

    public Trial(Case @case, Subject subject, CaseOptima optima, Watchdog watchdog, Budget? deadline)
    {
        (Case, Optima, this.watchdog) = (@case, optima, watchdog);
        Subject = subject.WatchedBy(watchdog, @case.Instance);
        Runs = new CaseRuns(@case, subject, watchdog, deadline);
    }

    public Case Case { get; }

    public Instance Instance => Case.Instance;

    public Subject Subject { get; }

    public CaseRuns Runs { get; }

    public CaseOptima Optima { get; }

    /// <summary>Whatever else several claims need.</summary>
    public SharedResults Shared => field ??= new();

    /// <summary>For the judge: what each claim's first runs came to.</summary>
    public Dictionary<Claim, Ruling> FirstRulings { get; } = [];

    /// <summary>A run of the algorithm that broke a rule. It ends the trial for every claim.</summary>
    public BrokenRun? BrokenRun { get; set; }

    /// <summary>Whether a run that was given up may still be at work on it, so that no other claim should use it.</summary>
    public bool IsAbandoned => watchdog.HasLeftWorkBehind;

    /// <summary>About the time that it has taken if each run is counted so many times, in runs of a tiny instance.</summary>
    public double Work(double runs) => Case.Work * (runs + (Optima.HasSearched ? RunsPerLocalSearch : 0));

    public Fraction Units(Ticks ticks) => Instance.InUnits(ticks);

    /// <summary>Does work that runs the subject, in such a way that a hang ends it.</summary>
    public T Supervise<T>(Func<T> work) => Subject.Supervise(watchdog, work);

    /// <summary>"This cost is at most the factor times the optimum", or times the rival's cost if the subject has a rival.</summary>
    public Measurement Against(Expectation cost, Fraction? factor)
    {
        if (Subject.Rival is not null)
            return new([Comparison.WithRival(cost, factor, Runs.RivalCosts.Expect(rivalCost => rivalCost))]);
        return new([new(cost, factor, Optima.ReferenceFor(cost, factor)) { DirectCost = Units(Instance.DirectCost) }]);
    }
}
