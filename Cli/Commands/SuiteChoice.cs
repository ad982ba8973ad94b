using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Cli.Commands;

/// <summary>The options that aim the suite at one algorithm in place of the paper's claims.</summary>
/// <param name="command">The command.</param>
/// <param name="algorithm">Its options for an algorithm.</param>
/// <param name="ignoresBuiltIn">Whether a built-in algorithm without a problem is passed over, as scripts that call <c>report</c> rely on.</param>
internal sealed class SuiteChoice(LeaseholdCommand command, AlgorithmChoice algorithm, bool ignoresBuiltIn = false)
{
    private readonly Func<Problem?> problem = command.ProblemOption(
        "Test one algorithm on this problem, in place of the paper's claims."
    );
    private readonly Func<AlgorithmClaim?> claim = command.ClaimOption();
    private readonly ClassChoice within = new(command);
    private readonly Func<int> runs = command.RunsOption();

    /// <summary>The one algorithm to test; null for the paper's claims.</summary>
    public Target? Target => problem() is { } chosen ? algorithm.Target(chosen) : null;

    public bool IsGiven => problem() is not null || claim() is not null || within.Class.Flags != "";

    public VerifyResult Verify(VerifyOptions options)
    {
        var terminal = command.Terminal;
        void Progress(int done, int all) => terminal.Progress(Invariant($"verify: {done:N0} of {all:N0} cases"));

        // The first counterexample tells the user that the run has failed. The others can wait until they are shrunk.
        int found = 0;
        void Found(string row, Ruling ruling)
        {
            if (Interlocked.Increment(ref found) == 1)
                Notices.Found(terminal, row, ruling.Violation!, ruling.Case.Instance);
        }
        options = options with
        {
            OwnClaim = claim(),
            Class = within.Class,
            Progress = Progress,
            Clock = terminal.Clock,
            MostRuns = runs(),
            Found = Found,
        };
        if (Target is null && (algorithm.Program is not null || (algorithm.IsGiven && !ignoresBuiltIn)))
            throw new InputException("--problem: is needed to test one algorithm");
        var result = Target is { } target
            ? Verifier.Algorithm(algorithm.Start(target), problem()!.Value, options, command.Interruption)
            : Verifier.Run(options, command.Interruption);
        if (result is { Doubt: { } doubt, SharesNothingWithBaseline: false })
            terminal.Warn(doubt);
        return result;
    }
}
