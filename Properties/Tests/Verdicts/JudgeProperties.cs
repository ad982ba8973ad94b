using FsCheck;
using FsCheck.Fluent;

namespace Leasehold.Properties.Tests;

/// <summary>
/// The suite, turned on itself: generated algorithms whose truth is known go through every way to a verdict. <see cref="Scenario"/> has
/// what must hold. <c>LEASEHOLD_ALGORITHMS</c> sets how many there are in all, and <c>LEASEHOLD_SEED</c> which.
/// </summary>
public abstract class JudgeProperties
{
    private static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("LEASEHOLD_ALGORITHMS") ?? "400", provider: null);

    /// <param name="percent">The way's share of the algorithms. The slower ways get fewer.</param>
    /// <param name="way">Takes an algorithm through a way in.</param>
    /// <param name="applies">Which algorithms can take that way, by default all.</param>
    /// <param name="name">The test's name, which gives it algorithms of its own.</param>
    private protected static void ForAll(
        int percent,
        Action<Scenario> way,
        Func<Simulated, bool> applies = null,
        [System.Runtime.CompilerServices.CallerMemberName] string name = ""
    )
    {
        var algorithms = Arb.From(Simulated.Generator.Where(applies ?? (_ => true)), simulated => simulated.Simpler());
        ForAll(percent, algorithms, name, simulated =>
        {
            using var scenario = Scenario.Of(simulated);
            way(scenario);
        });
    }

    private protected static void ForAll<T>(int percent, Arbitrary<T> values, string name, Action<T> assert)
    {
        ulong seed = (ulong)name.Aggregate(Seed, (hash, letter) => SeededSource.Derive(hash, letter));
        var config = Config
            .QuickThrowOnFailure.WithMaxTest(Count * percent / 100)
            .WithQuietOnSuccess(true)
            .WithReplay(seed, gamma: 0x9E3779B97F4A7C15);
        Prop.ForAll(values, assert).Check(config);
    }

    // Each way has a class of its own, since only classes run side by side.
    public sealed class OfVerify : JudgeProperties
    {
        [ProgramFact("python3")]
        public void VerifyIsTrue() => ForAll(28, scenario => scenario.Verify());
    }

    public sealed class OfBaselines : JudgeProperties
    {
        [ProgramFact("python3")]
        public void ABaselineIsTrue() => ForAll(25, scenario => scenario.Baseline());
    }

    public sealed class OfTheLaws : JudgeProperties
    {
        [Fact]
        public void TheLawsAreTrue() => ForAll(8, scenario => ((ClassScenario)scenario).Laws(), simulated => !simulated.IsProgram);
    }

    public sealed class OfHunts : JudgeProperties
    {
        [ProgramFact("python3")]
        public void AHuntAndItsFindingsAreTrue() => ForAll(8, scenario => scenario.Hunt());
    }

    public sealed class OfSweeps : JudgeProperties
    {
        [ProgramFact("python3")]
        public void ASweepIsTrue() => ForAll(1, scenario => ((ProgramScenario)scenario).Sweep(), simulated => simulated.IsProgram);
    }

    public sealed class OfReplay : JudgeProperties
    {
        [ProgramFact("python3")]
        public void AReplayIsTrue() => ForAll(15, scenario => scenario.Replay());
    }

    public sealed class OfAdversaries : JudgeProperties
    {
        [ProgramFact("python3")]
        public void AnAdversaryIsTrue() => ForAll(15, scenario => scenario.Adversary());
    }
}
