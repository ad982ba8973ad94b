using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Properties.Tests;

public sealed class FacilityLeasingTests
{
    private static readonly FacilityMarket Market = new(Line(0, 2), [2], [(0, [6])]);

    [Theory]
    [InlineData(Problem.Cfle, false)]
    [InlineData(Problem.MCfle, false)]
    [InlineData(Problem.MCfle, true)]
    public void OfflineMatchesTheSimpleVersion(Problem problem, bool asGraph)
    {
        foreach (
            var instance in Generated(problem, 120, requests: problem.HasPairs() ? 6 : 12)
                .Select(instance => asGraph ? AsGraph(instance) : instance)
        )
        {
            var clients = Clients.Of(instance);
            var (tuned, simple) = (
                PrimalDualFacilityLeasing.Solve(instance.Market, clients),
                SimpleFacilityLeasing.Solve(instance.Market, clients)
            );

            Assert.True(FacilityDuals.AreFeasible(tuned));
            Assert.Equal((simple.ConnectionCost, simple.PenaltyCost), (tuned.ConnectionCost, tuned.PenaltyCost));
            Assert.All(
                tuned.Duals.Zip(simple.Duals),
                duals =>
                    Assert.InRange(
                        (double)duals.First / (double)tuned.DualDenominator - (double)duals.Second / (double)simple.DualDenominator,
                        -1e-4,
                        1e-4
                    )
            );

            // A graph search may meet facilities at equal distances in another order.
            if (!asGraph)
                Assert.Equal(simple.LeaseCost, tuned.LeaseCost);
        }
    }

    [Theory]
    [InlineData(Problem.Cfle)]
    [InlineData(Problem.MCfle)]
    public void OnlineMatchesTheSimpleVersion(Problem problem)
    {
        foreach (var instance in Generated(problem, 300, requests: 14))
        {
            var (tuned, simple) = (new OnlineFacilityLeasing(instance.Market), new SimpleOnlineFacilityLeasing(instance.Market));
            Assert.All(
                Clients.Of(instance).OrderBy(client => client.Time),
                client => Assert.Equal(simple.Serve(client), tuned.Serve(client))
            );
            Assert.Equal(simple.Result().Duals.ToArray(), tuned.Result().Duals.ToArray());
            Assert.Equal(simple.Result().Cost, tuned.Result().Cost);
        }
    }

    [Fact]
    public void ManyFacilitiesComeNearestFirstAcrossBatches()
    {
        var metric = Line([.. Enumerable.Range(0, 200).Select(point => point * 37L % 50)]);
        var nearest = new NearestFacilities(new FacilityMarket(metric, [1], Enumerable.Range(0, 200).Select(at => (at, new Ticks[1]))));

        Assert.Equal(
            Enumerable.Range(0, 200).OrderBy(facility => metric[7, facility]).Cast<int?>().Append(null),
            Enumerable.Range(0, 201).Select(rank => nearest.Find(7, rank)?.Facility)
        );
    }

    [Fact]
    public void LeasesThatSpanManyInstantsMatchTheSimpleVersion()
    {
        var random = RandomSource.FromSeed(Seed);
        foreach (var drawn in Generated(Problem.Cfle, 40, requests: 16))
        {
            var instance = new Instance(
                drawn.Definition with
                {
                    FacilityLeaseLengths = [.. drawn.FacilityLeaseLengths.Select(_ => 5L + random.Below(40))],
                    Requests = [.. drawn.Requests.Select(request => request with { Time = 1 + random.Below(80) })],
                }
            );
            var (tuned, simple) = (
                PrimalDualFacilityLeasing.Solve(instance.Market, Clients.Of(instance)),
                SimpleFacilityLeasing.Solve(instance.Market, Clients.Of(instance))
            );

            Assert.True(FacilityDuals.AreFeasible(tuned));
            Assert.Equal((simple.ConnectionCost, simple.LeaseCost), (tuned.ConnectionCost, tuned.LeaseCost));
        }
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 999_999_999_000)]
    [InlineData(true, 60)]
    public void AmongManyCoordinatesTheNearestAreFoundWithoutRows(bool isLatLon, long offset)
    {
        var random = RandomSource.FromSeed(Seed);
        decimal Coordinate() => offset + random.Below(60) / 7m;
        var network = new Instance(
            new InstanceDefinition
            {
                Problem = Problem.MCfle,
                Points = [.. Enumerable.Range(0, 2_100).Select(point => $"{point}")],
                Geometry = new Coordinates([.. Enumerable.Range(0, 2_100).Select(_ => (Coordinate(), Coordinate()))], isLatLon),
                FacilityLeaseLengths = [1],
                Facilities = [.. Enumerable.Range(0, 2_100).Select(point => new FacilityOffer(point, [1]))],
            }
        );
        foreach (var market in new[] { network.Market, network.Market.Only(network.Facilities.Where(point => point % 3 == 0)) })
        {
            var nearest = new NearestFacilities(market);
            int[] expected = [.. market.Facilities.OrderBy(point => network.Metric[7, point])];
            Assert.Equal(expected, expected.Select((_, rank) => nearest.Find(7, rank).Value.Facility));
            Assert.Equal(
                (expected[0], null),
                (new LazyRow(network.Metric, 7).Nearest(market.Facilities.AsSpan()).Point, nearest.Find(7, expected.Length))
            );
        }
        Assert.All(Enumerable.Range(0, 2_100), point => Assert.True(network.Metric.Floors.Floor(7, point) <= network.Metric[7, point]));
    }

    [Fact]
    public void SharedWorkSolvesTheInstancesOwnClientsOnceAndOthersAnew()
    {
        var instance = Parse(ThreePoints);
        var solve = new SharedWork(instance).SharedBy(Blocks.Real).FacilityLeasing;

        Assert.Same(solve(instance.Market, Clients.Of(instance)), solve(instance.Market, Clients.Of(instance)));
        Assert.Single(solve(instance.Market, [new Client(1, 0)]).Clients);
    }

    [Fact]
    public void APriceThatNoStepDividesStillGivesTheExactBound()
    {
        var result = PrimalDualFacilityLeasing.Solve(
            new FacilityMarket(Line(0), [1], [(0, [1])]),
            [.. Enumerable.Repeat(new Client(1, 0), 17)]
        );

        Assert.True(FacilityDuals.AreFeasible(result));
        Assert.Equal(((Ticks)1, (Ticks)1), (result.Cost, result.DualValue));
    }

    [Fact]
    public void TheStepGetsFinerWithTheNumberOfClients() =>
        Assert.Equal(
            2 * 720_720,
            PrimalDualFacilityLeasing.Solve(Market, [.. Enumerable.Repeat(new Client(1, 0), 240_240)]).DualDenominator
        );

    [Fact]
    public void AFreeLeaseIsReusedWhileItLasts() =>
        Assert.Equal(
            [new FacilityLease(0, 1, 2), new FacilityLease(0, 1, 5)],
            PrimalDualFacilityLeasing
                .Solve(new FacilityMarket(Line(0), [1, 3], [(0, [0, 0])]), [new(2, 0), new(4, 0), new(5, 0)])
                .Leases.ToArray()
        );

    [Theory]
    [InlineData(5, 5, 1, false, true)]
    [InlineData(5, 6, 1, false, false)]
    [InlineData(8, 2, 1, false, true)]
    [InlineData(9, 0, 1, false, false)]
    [InlineData(-1, 0, 1, false, false)]
    [InlineData(0, 8, 1, false, false)]
    [InlineData(8, 7, 1, true, true)]
    [InlineData(10, 10, 2, false, true)]
    [InlineData(10, 11, 2, false, false)]
    public void TheDualCheckIsExact(int first, int second, int divisor, bool aligned, bool feasible)
    {
        var result = new FacilityLeasingResult(Market, [new(2, 1), new(3, 1, Penalty: 7)], [], [null, null], [3 * first, 3 * second], 3);

        Assert.Equal(feasible, FacilityDuals.AreFeasible(result, divisor, aligned));
    }

    [Fact]
    public void TheDualCheckAgreesWithTryingEveryLease()
    {
        var random = Draws();
        foreach (var instance in Generated(Problem.MCfle, 400, requests: 6))
        {
            var solved = PrimalDualFacilityLeasing.Solve(instance.Market, Clients.Of(instance));
            var result = solved with { Duals = [.. solved.Duals.Select(dual => dual * random.Between(3, 7) / 4)] };
            var (market, clients) = (result.Market, result.Clients.Index());
            bool Feasible(Fraction divisor, bool aligned)
            {
                Fraction Dual(int client) => Exact.Over(result.Duals[client], result.DualDenominator) / divisor;
                var overpaid =
                    from facility in market.Facilities
                    from type in market.LeaseLengths.Index()
                    from first in result.Clients
                    let start = aligned ? (first.Time - 1) / type.Item * type.Item + 1 : first.Time
                    let shares = clients
                        .Where(client => client.Item.Time >= start && client.Item.Time < start + type.Item)
                        .Select(client => Dual(client.Index) - Exact.Whole(market.Metric[client.Item.At, facility]))
                    where
                        shares.Where(share => share > 0).Aggregate(Fraction.Zero, (sum, share) => sum + share)
                        > Exact.Whole(market.Price(facility, type.Index))
                    select facility;
                return !overpaid.Any() && clients.All(client => Dual(client.Index) <= Exact.Whole(client.Item.Penalty.Value));
            }

            Assert.Equal(Feasible(1, aligned: false), FacilityDuals.AreFeasible(result));
            Assert.Equal(Feasible(new(7, 5), aligned: true), FacilityDuals.AreFeasible(result, new(7, 5), alignedWindows: true));
        }
    }

    [Fact]
    public void TheCostSplitsIntoLeasesConnectionAndPenalties()
    {
        var result = PrimalDualFacilityLeasing.Solve(Market, [new(1, 1, Penalty: 50), new(9, 1, Penalty: 3)]);

        Assert.Equal([6, 2, 3, 11], new[] { result.LeaseCost, result.ConnectionCost, result.PenaltyCost, result.Cost });
        Assert.Equal([new FacilityLease(0, 0, 1)], result.Kept.ToArray());
    }

    [Fact]
    public void TheOnlineFactorIsAsStated() =>
        Assert.Equal(2 * 3 * (2 * new Fraction(11, 6) + 1), OnlineFacilityLeasing.Factor(types: 2, clients: 3));

    [Fact]
    public void RefusesWhatItCannotServe()
    {
        var online = new OnlineFacilityLeasing(Market);
        online.Serve(new Client(5, 0));

        Assert.Throws<ArgumentOutOfRangeException>(() => online.Serve(new Client(4, 0)));
        Assert.Throws<ArgumentException>(() => online.Serve(new Client(6, 0, -1)));
        Assert.Throws<ArgumentException>(() => PrimalDualFacilityLeasing.Solve(Market, [new(0, 0)]));
        Assert.Throws<ArgumentException>(() => PrimalDualFacilityLeasing.Solve(new FacilityMarket(Line(0), [1], []), [new(1, 0)]));
        Assert.Throws<ArgumentException>(() => new FacilityMarket(Line(0), [1], [(0, [1, 2])]));
        Assert.Throws<ArgumentException>(() => new FacilityMarket(Line(0), [0], []));
        Assert.Equal(6, PrimalDualFacilityLeasing.Solve(Market, [new(Limits.Time, 0)]).Cost);
    }
}
