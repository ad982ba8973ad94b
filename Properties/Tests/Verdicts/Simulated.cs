using System.Text.Json;
using System.Text.Json.Serialization;
using FsCheck;
using FsCheck.Fluent;

namespace Leasehold.Properties.Tests;

internal enum Form
{
    /// <summary>A C# class whose outcomes can be enumerated.</summary>
    Class,
    ClassWithManyOutcomes,
    ClassWithOwnCoin,
    ProtocolOne,
    ProtocolTwo,
}

internal enum Fault
{
    None,
    Infeasible,
    Unreadable,
    Crash,
}

/// <summary>
/// An algorithm whose truth is known on every instance. It serves each request directly, and buys the request's edge so often that it
/// pays for it one of <see cref="Times"/>, each as likely as the others. The direct cost is at most max(1, n/M) times the optimum, and
/// that is tight, so its claim is true exactly if <see cref="ClaimPercent"/> is at least 100.
/// </summary>
internal sealed record Simulated(Form Form, bool IsOnline, Problem Problem, int[] Times, int ClaimPercent, int Seed)
{
    private static readonly JsonSerializerOptions WithNames = new() { Converters = { new JsonStringEnumConverter() } };

    public Fault Fault { get; init; }

    /// <summary>Whether the fault shows in the run of its number, or else on one seed in that many.</summary>
    public bool FaultsOnce { get; init; }

    public int FaultNumber { get; init; } = 1;

    /// <summary>Whether the command line says, truthfully, if it is randomized.</summary>
    public bool IsDeclared { get; init; }

    [JsonIgnore]
    public bool IsProgram => Form is Form.ProtocolOne or Form.ProtocolTwo;

    [JsonIgnore]
    public bool IsRandomized => Times.Distinct().Count() > 1;

    [JsonIgnore]
    public string Claim => $"{ClaimPercent}/100 * (1 + M * ({Times.Sum()}/{Times.Length} - 1)) * max(1, n/M)";

    private Fraction MeanTimes => new(Times.Sum(), Times.Length);

    public static Gen<Simulated> Generator { get; } =
        from form in Gen.Elements(Enum.GetValues<Form>())
        from isOnline in Gen.Elements(false, true)
        from problem in Gen.Elements(Problem.Cfle, Problem.MCfle)
        from costs in Gen.Choose(1, 9).Two()
        from oneIn in Gen.Elements(1, 1, 2, 2, 3, 20)
        from percent in Gen.Elements(50, 99, 100, 100, 101, 150, 1_000)
        from seed in Gen.Choose(1, 1_000_000)
        from fault in Gen.Elements(Fault.None, Fault.None, Fault.None, Fault.Infeasible, Fault.Infeasible, Fault.Unreadable, Fault.Crash)
        from faultsOnce in Gen.Elements(false, true, true)
        from number in Gen.Choose(0, 9).SelectMany(power => Gen.Choose(1, 1 << power))
        from isDeclared in Gen.Elements(false, false, true)
        select new Simulated(form, isOnline, problem, [costs.Item1, .. Enumerable.Repeat(costs.Item2, oneIn - 1)], percent, seed)
        {
            Fault = fault,
            FaultsOnce = faultsOnce,
            FaultNumber = number,
            IsDeclared = isDeclared,
        };

    /// <summary>The same with one complication less.</summary>
    public IEnumerable<Simulated> Simpler() =>
        new[]
        {
            this with { Fault = Fault.None },
            this with { IsOnline = false },
            this with { IsDeclared = false },
            this with { Times = IsRandomized ? [Times[0]] : Times },
        }.Where(simpler => simpler != this);

    public Fraction ExpectedCost(Instance instance) => Multiple(instance.Scale, MeanTimes) * instance.InUnits(instance.DirectCost);

    public Fraction ClaimOn(Instance instance) =>
        ClaimedMultiple(instance.Scale) * Exact.Max(Fraction.One, instance.Requests.Length / (Fraction)instance.Scale);

    /// <summary>
    /// Whether each single run is within the claim, or else each is above it where the claim is tight; null if they differ.
    /// </summary>
    public bool? IsEachRunWithinClaim(decimal scale) =>
        Times.Select(times => Multiple(scale, times) <= ClaimedMultiple(scale)).Distinct().ToArray() is [var all] ? all : null;

    /// <summary>Whether a run that keeps its files in a folder has broken a rule.</summary>
    public static bool HasFaulted(string folder) => File.Exists(Path.Combine(folder, "faulted"));

    /// <summary>The flags that run it as a program.</summary>
    public string[] AsProgram(string folder) =>
        [
            "--exec",
            $"exec python3 -S '{Repository.File("Properties/Tests/Verdicts/simulated.py")}' '{folder}' '{this}'",
            .. IsOnline ? new[] { "--online" } : [],
            .. IsDeclared ? new[] { IsRandomized ? "--randomized" : "--deterministic" } : [],
        ];

    public IAlgorithm AsClass(string folder)
    {
        int runs = 0;
        Func<long, IReadOnlyList<Request>, Solution> Start(Instance network, RandomSource given)
        {
            int number = Interlocked.Increment(ref runs);
            var random = Form == Form.ClassWithOwnCoin ? RandomSource.FromSeed(SeededSource.Derive(Seed, number)) : given;
            int Draw(int count) => Form == Form.ClassWithManyOutcomes ? random.Below(count * 100_000) / 100_000 : random.Below(count);
            int times = Times[Draw(Times.Length)];
            List<CoreEdge> edges = [];
            if (Fault != Fault.None && (FaultsOnce ? number == FaultNumber : Draw(FaultNumber) == 0))
                edges.Add(new(0, 0, Type: 99));
            List<FacilityLease> leases = [];
            return (_, requests) =>
            {
                if (edges is [{ Type: 99 }, ..])
                {
                    File.WriteAllText(Path.Combine(folder, "faulted"), "");
                    if (Fault == Fault.Crash)
                        throw new InvalidOperationException("simulated");
                }
                foreach (var (time, from, to) in requests)
                {
                    int end = network.Definition.Root ?? to;
                    leases.AddRange(network.Problem.HasPairs() ? [] : [new(end, 0, time)]);
                    edges.AddRange(Enumerable.Repeat(new CoreEdge(from, end, 0, time), from == end ? 0 : times - 1));
                }
                return new(leases, edges, Enumerable.Range(0, leases.Count));
            };
        }
        return IsOnline
            ? new OnlineOf(Problem, Start)
            : new OfflineOf(Problem, (instance, random) => Start(instance, random)(1, instance.Requests));
    }

    public override string ToString() => JsonSerializer.Serialize(this, WithNames);

    /// <summary>Over the direct cost, what a run costs that pays for each request so many times.</summary>
    private static Fraction Multiple(decimal scale, Fraction times) => 1 + (Fraction)scale * (times - 1);

    private Fraction ClaimedMultiple(decimal scale) => Multiple(scale, MeanTimes) * ClaimPercent / 100;
}
