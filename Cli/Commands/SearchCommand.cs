using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Cli.Commands;

/// <summary>What <c>hunt</c> and <c>sweep</c> share: the options of a search, and running one with progress and checkpoints.</summary>
internal abstract class SearchCommand : LeaseholdCommand
{
    private readonly Func<Problem?> problem;
    private readonly AlgorithmChoice choice;
    private readonly ClassChoice within;
    private readonly Func<string?> row;
    private readonly Func<bool> fromScratch,
        randomOnly;
    private readonly Func<AlgorithmClaim?> claim;
    private readonly Func<decimal?> scale;
    private readonly Func<int?> points,
        requests,
        types,
        threads;
    private readonly Func<int> runs;
    private readonly Func<long?> cases;
    private readonly Func<TimeSpan?> seconds;
    private readonly Func<(int, int)?> shard;

    protected SearchCommand(Terminal terminal, string name, string description)
        : base(terminal, name, description)
    {
        problem = ProblemOption("The problem. With --row, by default the row's.");
        choice = new AlgorithmChoice(this, "By default the paper's offline one.") { Rival = new(this) };
        row = Parsed<string?>("--row", "NAME", "A row of verify to search against, in place of an algorithm.", text =>
            ClaimCatalogue.Named(text).Name
        );
        claim = ClaimOption();
        within = new ClassChoice(this);
        scale = Scale("M, or the smallest edge factor; by default 1.");
        points = Whole("--points", "The most points. By default 8 for cfle, 6 for mcfle, 5 with a leased core, and 16 with --against.");
        requests = Whole("--requests", "The most requests. By default 24 or the number of points, times M, and more to refute a claim.");
        types = Whole("--types", "The most lease types. By default 3, and more to refute a claim.");
        fromScratch = Flag("--from-scratch", "Start from neither the known families nor the saved records.");
        randomOnly = Flag("--random", "Only sample generated instances, as a baseline.");
        seconds = Seconds("--seconds", "How long to search, by default 10. Shrinking and simplifying add a quarter at most, or 3 s.");
        cases = Parsed<long?>("--cases", "N", "How many instances to try. With this budget a hunt repeats exactly.", text =>
            Numerals.ParseWhole(text)
        );
        runs = RunsOption();
        threads = Whole("--threads", "The number of workers, by default one per core.");
        shard = Parsed<(int, int)?>("--shard", "i/n", "Search the i-th of n parts, counted from 1.", text =>
            text.Split('/') is [var index, var count]
                ? (int.CreateSaturating(Numerals.ParseWhole(index)), int.CreateSaturating(Numerals.ParseWhole(count)))
                : throw new InputException("must be i/n, such as 2/8")
        );
    }

    protected HuntState Planned()
    {
        if (row() is not null && choice.IsGiven)
            throw new InputException("--row: cannot be combined with --exec, --algorithm or --steiner");
        if (row() is not null && choice.Against is not null)
            throw new InputException("--row: cannot be combined with --against or --against-exec");
        if (seconds() is not null && cases() is not null)
            throw new InputException("--cases: cannot be combined with --seconds");
        var options = new HuntOptions
        {
            Problem = problem()
                ?? (
                    row() is { } named
                        ? ClaimCatalogue.Named(named).Pool.Problem
                        : throw new InputException("Option '--problem' is required.")
                ),
            Claim = claim()?.Formula!.Constant,
            OwnClaim = claim()?.Formula!.Constant is null ? claim() : null,
            Against = choice.Against is { } rival ? choice.Start(rival) : null,
            RivalFailed = choice.Rival!.NoteFailure,
            Class = within.Class,
            Scale = scale() ?? 1,
            FromScratch = fromScratch(),
            RandomOnly = randomOnly(),
            Seed = Seed(),
            Cases = cases(),
            MostRuns = runs(),
        };
        options = options with
        {
            Points = points() ?? options.Points,
            GivenRequests = requests(),
            GivenLeaseTypes = types(),
            Time = seconds() ?? options.Time,
            Threads = Math.Min(threads() ?? options.Threads, 1024),
            Shard = shard() ?? options.Shard,
        };
        options.Validate();
        var target = row() is null ? choice.Target(options.Problem) : new Target(Algorithm: null) { Row = row() };
        return new HuntState(target with { Against = choice.Against }, options, new HuntResult());
    }

    /// <summary>Runs a hunt. With a folder, it goes on from the state there and keeps that up to date.</summary>
    protected HuntState Search(HuntState planned, HuntFolder? folder)
    {
        var state = folder?.Resume(planned) ?? planned;
        if (state.Result.Cases > 0)
            Terminal.Warn($"resuming after {Terminal.Count(state.Result.Cases, "case")}");
        var algorithm = state.Target.Row is null ? choice.Start(state.Target) : null;
        var time = Budget.OfTime(state.Options.Time, Terminal.Clock);
        TimeSpan Left(HuntResult result) =>
            state.Options.Cases is { } budget && Math.Max(result.Cases - state.Result.Cases, 1) is var done
                ? TimeSpan.FromSeconds(Math.Clamp(time.Elapsed.TotalSeconds * (budget - done) / done, 0, int.MaxValue))
                : time.TimeLeft;
        bool hasShownCounterexample = false;
        void Report(HuntResult result)
        {
            folder?.Checkpoint(state with { Result = result });
            if (!hasShownCounterexample && result.Counterexample is { } found)
            {
                Notices.Found(Terminal, Name, found.Violation!, found.Instance);
                hasShownCounterexample = true;
            }
            Terminal.Progress(
                Invariant(
                    $"{Name}: {result.Cases:N0} cases, {(result.Cases - state.Result.Cases) / time.Elapsed.TotalSeconds:N0} a second, worst ratio {Terminal.Rounded(result.Worst?.Ratio)}, about {Left(result).TotalSeconds:0} s left"
                )
            );
        }

        var options = state.Options with { ResumeFrom = state.Result, Progress = Report, Clock = Terminal.Clock };
        var finished = state with
        {
            Result = algorithm is null ? Hunt.Row(state.Target.Row!, options, Interruption) : Hunt.Run(algorithm, options, Interruption),
        };
        HuntOutput.Save(finished, folder);
        if (finished.Result is { Counterexample: null, Undecided.Ruling: { } open })
        {
            if (folder is null)
                Notices.Undecided(Terminal, Name, open, directory: null);
            else
                Notices.UndecidedAt(Terminal, Name, open, folder.PathOf($"{HuntFolder.Undecided}.json"));
        }
        if (state.Result.Counterexample is not null && finished.Result.Counterexample is null)
            Terminal.Warn("the stored counterexample no longer breaks a rule; its files are left in the folder");
        return finished;
    }
}
