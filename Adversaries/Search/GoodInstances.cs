using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// For each class of sizes and of M, the instance that has come closest to the claim. One badly served request often comes closest of
/// all, but it cannot grow, and so must not crowd out the others.
/// </summary>
internal sealed class GoodInstances
{
    // A class spans this factor of requests, of points and of M.
    private const double RequestsPerClass = 4,
        PointsPerClass = 1.6,
        ScalePerClass = 12;

    // An instance with fewer requests than this has seldom shown what can grow, so its promise is lower by this power of the shortfall.
    private const double EnoughRequests = 12,
        PowerOfShortfall = 0.4;

    private readonly OrderedDictionary<(int Requests, int Points, int Scale), (Pattern Pattern, Ruling Ruling)> best = [];

    /// <summary>The size up to which a run is quick enough to try many families out of an instance.</summary>
    public static SizeLimit Largest { get; } = new(Points: 26, Requests: 160);

    public Pattern[] Patterns => [.. best.Values.Select(each => each.Pattern)];

    public bool IsEmpty => best.Count == 0;

    /// <summary>Its share of the claim, or less if it has very few requests.</summary>
    public static double Promise(Ruling ruling) =>
        ruling.Share!.Value.ToDouble() * Math.Pow(Math.Min(ruling.Case.Instance.Requests.Length / EnoughRequests, 1), PowerOfShortfall);

    /// <summary>Whether it is closer to the claim than any before in its class. One that is as close takes the place too.</summary>
    public bool Offer(Pattern pattern, Ruling ruling)
    {
        var instance = ruling.Case.Instance;
        bool fits = pattern.Motif.Requests.Count > 0 && !instance.Requests.IsEmpty && Largest.Holds(SizeLimit.Of(instance));
        if (!fits || ruling is not { Fails: false, Share: { IsPositiveInfinity: false } share })
            return false;
        var key = (
            (int)Math.Log(instance.Requests.Length, RequestsPerClass),
            (int)Math.Log(instance.Points.Length, PointsPerClass),
            (int)Math.Ceiling(Math.Log((double)instance.Scale, ScalePerClass))
        );
        var earlier = best.TryGetValue(key, out var kept) ? kept.Ruling.Share!.Value : Fraction.Zero;
        if (share >= earlier)
            best[key] = (pattern, ruling);
        return share > earlier;
    }

    /// <summary>The most promising of some that are drawn at random within a limit; null if it holds none.</summary>
    public (Pattern Pattern, Ruling Ruling)? BestOf(int contenders, SizeLimit limit, SeededSource random)
    {
        var fitting = best.Values.Where(each => limit.Holds(each.Pattern.Size)).ToArray();
        return fitting.Length == 0
            ? null
            : Enumerable.Range(0, contenders).Select(_ => random.OneOf(fitting)).MaxBy(each => Promise(each.Ruling));
    }
}
