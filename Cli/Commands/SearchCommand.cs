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
    private readonly Func<(decimal? One, bool? IsAny)> scale;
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
        problem = ProblemOption("The problem. It is required, except with --row.");
        choice = new AlgorithmChoice(this, "By default the paper's offline one.") { Rival = new(this) };
        row =
            Parsed<string?>("--row", "NAME", "Test this claim of verify, such as permits/deterministic, in place of an algorithm.", text =>
            ClaimCatalogue.Named(text).Name
        );
        Suggest("--row", () => ClaimCatalogue.All.Select(each => each.Name));
        claim = ClaimOption();
        within = new ClassChoice(this);
        scale = ScaleOrAny("Core edges cost M times their length, or for a leased core at least that.");
        points = Whole(
            "--points", "The most points in an instance. By default 8 for cfle, 6 for mcfle, 5 with a leased core, and 16 with --against."
        );
        requests = Whole(
            "--requests",
            "The most requests. By default 24 times M, and more if there are over 24 points. A hunt with a claim may use more."
        );
        types = Whole("--types", "The most lease types. By default 3. A hunt with a claim may use more.");
        fromScratch = Flag("--from-scratch", "Do not start from the bad instances that are known already.");
        randomOnly = Flag("--random", "Try only random instances, to see what the guided search adds.");
        seconds = Seconds(
            "--seconds", "How long to search, by default 10. Making the findings small then takes up to a quarter of that, or 3 s."
        );
        cases = Parsed<long?>("--cases", "N", "Try this many instances, in place of a time limit. The hunt then repeats exactly.", text =>
            Numerals.ParseWhole(text)
        );
        runs = RunsOption();
        threads = Whole("--threads", "The number of workers, by default one per core.");
        shard = Parsed<(int, int)?>("--shard", "i/n", "Do part i of a search that is split into n parts, such as 2/8.", text =>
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
            GivenScale = scale().One,
            GivenAnyScale = scale().IsAny,
            FromScratch = fromScratch(),
            RandomOnly = randomOnly(),
            Seed = Seed(),
            Cases = cases(),
            MostRuns = runs(),
        };
        options = options with
        {
            GivenPoints = points(),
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
            Terminal.Warn($"resuming after {Spelling.Count(state.Result.Cases, "case")}");
        var algorithm = state.Target.Row is null ? choice.Start(state.Target) : null;
        var time = Budget.OfTime(state.Options.Time, Terminal.Clock);
        var estimate = state.Options.Cases is { } budget ? new TimeEstimate(budget) : null;
        bool hasShownCounterexample = false;
        void Report(HuntResult result)
        {
            folder?.Checkpoint(state with { Result = result });
            if (!hasShownCounterexample && result.Counterexample is { } found)
            {
                Notices.Found(Terminal, Name, found.Violation!, found.Instance);
                hasShownCounterexample = true;
            }
            long done = result.Cases - state.Result.Cases;
            double? seconds = estimate is null ? time.TimeLeft.TotalSeconds : estimate.SecondsLeft(done, time.Elapsed);
            Terminal.Progress(
                Invariant($"{Name}: {result.Cases:N0} cases, {done / time.Elapsed.TotalSeconds:N0} a second")
                    + $", worst ratio {Terminal.Rounded(result.Worst?.Ratio)}"
                    + (seconds is null ? "" : Invariant($", about {seconds:0} s left"))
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
        if (state.Result.Counterexample is not null && finished.Result is { Counterexample: null, WasInterrupted: false })
            Terminal.Warn("the stored counterexample no longer breaks a rule; its files are left in the folder");
        return finished;
    }
}
