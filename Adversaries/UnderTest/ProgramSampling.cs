namespace Leasehold.Adversaries.UnderTest;

/// <summary>For a program in protocol 2. Runs with different seeds are independent, and a case's seed fixes all its runs.</summary>
internal sealed class SeededSampling(AnswerHistory<Guid> history, bool isDeclaredRandomized) : Sampling
{
    // A run takes a program about this many times as long as it takes C#, so it begins with as many times fewer.
    private const int SamplesPerRun = 8;

    // The search needs a dozen runs to tell two instances apart, and it takes two to see whether the seed matters.
    private const int LeastSampledRuns = 12,
        LeastRuns = 2;

    public override bool MayVary => true;

    public override bool HasVaried => isDeclaredRandomized || history.HasVaried;

    public override bool DrawsUnseen => true;

    // What other cases have shown depends on the threads, so it must not change how many runs this one gets.
    public override bool SamplesEveryCase => isDeclaredRandomized;

    // Its findings must repeat on a slower machine too.
    public override TimeSpan? TimeToSimplify => null;

    public override int FirstRuns(int samples, bool isSampled)
    {
        int sampledRuns = Math.Max(samples / SamplesPerRun, Math.Min(samples, LeastSampledRuns));
        return isSampled ? sampledRuns : Math.Max(samples / (SamplesPerRun * SamplesPerRun), LeastRuns);
    }

    public override int SamplesFor(int runs) => runs * SamplesPerRun;
}

/// <summary>For a program in protocol 1, whose randomness is its own. If it seeds its generator itself, its repeats may all be one run.</summary>
/// <param name="history">All its answers.</param>
/// <param name="repeats">Its answers in the state in which it is asked for a repeat: online, only the first of each process.</param>
/// <param name="isDeclaredRandomized">Whether the user says that it draws randomness.</param>
internal class UnseededSampling(AnswerHistory<Guid> history, AnswerHistory<Guid> repeats, bool isDeclaredRandomized) : Sampling
{
    public override bool MayVary => true;

    public override bool HasVaried => isDeclaredRandomized || history.HasVaried;

    public override bool SuitsBaseline => !HasVaried;

    public override string? WhyRepeatsProveNothing =>
        HasVaried && !repeats.HasVaried
            ? "the program is randomized, but its repeats have all been equal, as they are if it seeds its own generator; protocol 2 gives each run a seed"
            : null;
}

/// <summary>The same online, where all but the first two runs of a case need a new process.</summary>
internal sealed class UnseededOnlineSampling(AnswerHistory<Guid> history, AnswerHistory<Guid> repeats, bool isDeclaredRandomized)
    : UnseededSampling(history, repeats, isDeclaredRandomized)
{
    /// <summary>The runs of a case that processes which are running already can take.</summary>
    public const int CheapRuns = 2;

    // Starting a process takes about as long as this many runs.
    private const int RunsPerNewProcess = 32;

    // Only a figure that is reported on its own has a larger budget than this, and is worth new processes from the start.
    private const int MostSamplesOfOrdinaryCase = 200;

    public override int RunWeight => RunsPerNewProcess;

    public override int FirstRuns(int samples, bool isSampled) =>
        isSampled && samples > MostSamplesOfOrdinaryCase
            ? (samples + RunsPerNewProcess - 1) / RunsPerNewProcess
            : Math.Min(base.FirstRuns(samples, isSampled: false), CheapRuns);

    public override int SamplesFor(int runs) => runs * RunsPerNewProcess;
}
