namespace Leasehold.Adversaries.UnderTest;

/// <summary>
/// Remembers that an algorithm has broken a rule during a command, whatever became of the work that the run was made for.
/// </summary>
internal sealed class BrokenRuns
{
    private readonly Lock gate = new();

    /// <summary>The one that is best to report. It does not depend on the order in which workers came upon them.</summary>
    public BrokenRun? MostTelling { get; private set; }

    public BrokenRun Add(BrokenRun run)
    {
        lock (gate)
        {
            if (MostTelling is null || Rank(run).CompareTo(Rank(MostTelling)) < 0)
                MostTelling = run;
        }
        return run;
    }

    // A wrong answer says more than a death, and that more than a time-out. Then the smaller instance is the easier to read.
    private static (bool, bool, int, int, ulong, long?) Rank(BrokenRun run) =>
        (
            run.Violation.Rule == Rules.Hang,
            run.Violation.Rule == Rules.Crash,
            run.Instance.Points.Length,
            run.Instance.Requests.Length,
            Fingerprint.Of(run.Instance),
            run.Seed
        );
}
