using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Judging;

/// <summary>How much work a case gets for its first ruling.</summary>
/// <param name="Outcomes">The most ways for a run's random draws to fall that are enumerated, which gives an exact expectation.</param>
/// <param name="Samples">The runs to sample where there are more.</param>
internal sealed record CaseBudget(int Outcomes, int Samples)
{
    // A finding's budget shrinks with its size, but leaves 50 outcomes and 400 samples, which still give two digits of its ratio.
    private const int MostOutcomeCut = 20,
        MostSampleCut = 5;

    /// <summary>For a figure that is reported on its own: a few tenths of a second on a small case.</summary>
    public static CaseBudget Thorough { get; } = new(Outcomes: 20_000, Samples: 2_000);

    /// <summary>For one step of a search, which takes thousands of them a second.</summary>
    public static CaseBudget Quick { get; } = new(Outcomes: 12, Samples: 12) { SolverSteps = 1.5e6, SeedRepeats = 0 };

    /// <summary>For a case that gets a single run at first. The judge adds more if that one is above the bound.</summary>
    public static CaseBudget OneRun { get; } = new(Outcomes: 1, Samples: 1) { CountsFirstRun = true, SeedRepeats = 0 };

    /// <summary>Whether the run on the case's own seed is the first sample. Released baselines hold means that leave it out.</summary>
    public bool CountsFirstRun { get; init; }

    /// <summary>The steps after which the exact solver gives up.</summary>
    public double SolverSteps { get; init; } = ExactSolver.DefaultSteps;

    /// <summary>Whether the case only serves to refute. Where the exact solver gives up, no lower bound is then worked out.</summary>
    public bool OnlyRefutes { get; init; }

    /// <summary>Whether Z3 checks each optimum.</summary>
    public bool UsesZ3 { get; init; }

    /// <summary>How often an algorithm that must give the same answer for the same seed is asked again.</summary>
    public int SeedRepeats { get; init; } = 1;

    /// <summary>For a search's finding: thorough on a small case, and with as much less as the instance is larger.</summary>
    public static CaseBudget ForFinding(Instance instance)
    {
        int timesLarger = Math.Max(instance.Points.Length / Case.MostSmallPoints, instance.Requests.Length / Case.MostSmallRequests);
        int cut = Math.Clamp(timesLarger, 1, MostOutcomeCut);
        return Thorough with { Outcomes = Thorough.Outcomes / (cut * cut), Samples = Thorough.Samples / Math.Min(cut, MostSampleCut) };
    }
}
