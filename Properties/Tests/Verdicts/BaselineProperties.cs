using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Claims;
using Leasehold.Cli.Reports;

namespace Leasehold.Properties.Tests;

/// <summary>What a baseline must decide between two versions whose distributions of costs are known.</summary>
public sealed class BaselineProperties : JudgeProperties
{
    private static readonly Gen<Versions> Unchanged =
        from cheap in Gen.Choose(2, 5)
        from times in Gen.Elements(1, 2, 10)
        from oneIn in Gen.Elements(2, 3, 10)
        from isEnumerable in Gen.Elements(false, false, false, true)
        from isOwn in Gen.Elements(false, true)
        from guard in Gen.Elements(Guard.Each, Guard.Typical)
        from tolerance in Gen.Elements(0, 0.05m)
        from seed in Gen.Choose(1, 1_000_000)
        let costs = new Costs(cheap, cheap * times, oneIn)
        select new Versions(costs, costs, isEnumerable, isOwn, guard, tolerance, seed);

    [Fact]
    public void TheSameDistributionPasses() => Check(Unchanged, verdict => verdict == Verdict.NoCounterexample);

    [Fact]
    public void AClearRiseNeverPassesHoweverItIsSpread() =>
        Check(
            from versions in Unchanged
            let old = versions.Old
            from dearer in Gen.Elements(
                old with { Cheap = 3 * old.Cheap, Dear = 3 * old.Dear },
                old with { Dear = 4 * old.OneIn * old.Dear },
                new Costs(Cheap: 1, Dear: 15 * old.Dear, OneIn: 5)
            )
            from onFewCases in Gen.Elements(false, versions is { IsOwn: false, Guard: Guard.Each })
            select versions with { New = dearer, ChangesFewCases = onFewCases },
            verdict => verdict != Verdict.NoCounterexample
        );

    [Fact]
    public void AFallOfTheExpectedCostNeverFails() =>
        Check(
            from versions in Unchanged
            let old = versions.Old
            let steady = (old.Dear + (old.OneIn - 1) * old.Cheap - 1) / old.OneIn
            from cheaper in Gen.Elements(new Costs(steady, steady, OneIn: 1), old with { Cheap = old.Cheap - 1 }, old with { Dear = 1 })
            select versions with { New = cheaper },
            verdict => verdict != Verdict.Refuted
        );

    private static void Check(Gen<Versions> versions, Func<Verdict, bool> isRight, [CallerMemberName] string name = "") =>
        ForAll(percent: 6, Arb.From(versions), name, each =>
        {
            using var comparison = new Comparison();
            var result = comparison.Of(each);

            Assert.True(isRight(result.Verdict), $"{result.Verdict}: {result.Claims[0].Regression ?? result.Claims[0].Reason}");
            AssertTheWordsAgree(result);
        });

    private static void AssertTheWordsAgree(VerifyResult result)
    {
        Assert.Equal(result.Verdict == Verdict.Refuted, result.Claims[0].Regression is not null);
        if (result.Verdict != Verdict.NoCounterexample)
            return;
        var (guard, tolerance) = (result.Options.Guard, result.Options.Tolerance);
        if (Regex.Match(ChangeTable.Of(result).Headline, @"is worse, by ([\d.]+)%") is { Success: true } rise)
            Assert.InRange(decimal.Parse(rise.Groups[1].Value, CultureInfo.InvariantCulture), 0, 100 * tolerance);
        Assert.DoesNotContain(result.Changes, change => guard == Guard.Each && change.Change == Change.Worse && change.IsPast(tolerance));
    }

    /// <summary>A run pays the dear multiple of the direct cost with the chance of one in so many, and else the cheap one.</summary>
    private sealed record Costs(int Cheap, int Dear, int OneIn);

    private sealed record Versions(Costs Old, Costs New, bool IsEnumerable, bool IsOwn, Guard Guard, decimal Tolerance, int Seed)
    {
        public bool ChangesFewCases { get; init; }

        /// <summary>The new version reads its draws the other way round, so that no run repeats one of the old.</summary>
        public OfflineOf Version(bool isNew) =>
            Wasteful.Paying((instance, random) =>
            {
                var costs = isNew && (!ChangesFewCases || instance.Requests.Length % 3 == 0) ? New : Old;
                int grain = IsEnumerable ? 1 : 100_000;
                return random.Below(costs.OneIn * grain) / grain == (isNew ? costs.OneIn - 1 : 0) ? costs.Dear : costs.Cheap;
            });
    }

    private sealed class Comparison : ProgramTest
    {
        public VerifyResult Of(Versions versions)
        {
            var options = new VerifyOptions
            {
                Only = versions.IsOwn ? "ratio/instances" : "ratio/random",
                Instances = versions.IsOwn ? [Pairs] : [],
                Cases = 30,
                Certified = 0,
                Seed = versions.Seed,
                Threads = 1,
            };
            Verifier.Algorithm(versions.Version(isNew: false), Problem.MCfle, options).SaveBaseline(PathOf("baseline.json"));
            options = options with { Baseline = PathOf("baseline.json"), Guard = versions.Guard, Tolerance = versions.Tolerance };
            return Verifier.Algorithm(versions.Version(isNew: true), Problem.MCfle, options);
        }
    }
}
