namespace Leasehold.Benchmarks;

/// <summary><c>solve</c> on random instances at each stated limit. Requests come at uniform points and times.</summary>
internal static class LimitBenchmark
{
    private const int Days = 90;

    private static readonly long[] Lengths = [1, 7, 30],
        Prices = [60, 240, 750];

    public static void Run()
    {
        using var bench = new Workbench();
        Table("At the limit", "Algorithm", "Time", "Peak memory");
        void Each(string what, Func<SeededSource, Shape> shape, Problem problem, params string[] algorithms)
        {
            var random = new SeededSource(1);
            Write(bench.InstancePath, problem, shape(random), random);
            foreach (string algorithm in algorithms)
            {
                var (_, seconds, megabytes) = bench.Solve("--algorithm", algorithm);
                Row(what, $"`{algorithm}`", $"{seconds:F0} s", $"{megabytes:N0} MB");
            }
        }
        static Shape Many(SeededSource random) => InThePlane(Limits.CoordinatePoints, random);

        const string Coordinates = "20,000 coordinates, 20,000 requests";
        Each(Coordinates, Many, Problem.Cfle, "cfle-offline", "cfle-online", "practical");
        Each(Coordinates, Many, Problem.LeCfle, "lecfle-offline", "lecfle-online");
        Each(Coordinates, Many, Problem.MCfle, "mcfle-online");
        Each(Coordinates, Many, Problem.MLeCfle, "mlecfle-offline", "mlecfle-online");
        Each(
            "the same at ten times the prices",
            random => Many(random) with { Prices = [.. Prices.Select(price => 10 * price)] },
            Problem.Cfle,
            "cfle-offline"
        );
        Each("a matrix of 3,000 points, 3,000 requests", Matrix, Problem.Cfle, "cfle-offline");
        Each("1,000,000 points, 5,000,000 edges, 20,000 requests", Graph, Problem.Cfle, "cfle-offline");
        Each("5,000,000 requests at 200 points, in a file of 509 MiB", ManyRequests, Problem.Cfle, "cfle-offline");
        Each("64 lease types of each kind, times to 10^18, 20,000 requests at 200 points", ManyTypes, Problem.LeCfle, "lecfle-offline");
    }

    private static Shape InThePlane(int points, SeededSource random) =>
        new(
            points,
            points,
            "coordinates",
            Enumerable.Range(0, points).Select(_ => $"[{1000 * random.NextDouble():F3},{1000 * random.NextDouble():F3}]")
        );

    private static Shape Matrix(SeededSource random)
    {
        (int X, int Y)[] at = [.. Enumerable.Range(0, Limits.MatrixPoints).Select(_ => (random.Below(1000), random.Below(1000)))];
        return new(
            at.Length,
            at.Length,
            "distances",
            at.Select(from => $"[{string.Join(',', at.Select(to => Math.Abs(from.X - to.X) + Math.Abs(from.Y - to.Y)))}]")
        );
    }

    /// <summary>A square grid, wrapped around, in which each point has five edges onward and every tenth a facility.</summary>
    private static Shape Graph(SeededSource random)
    {
        const int Points = Limits.GraphPoints;
        int[] steps = [1, 2, 999, 1_000, 1_001];
        var edges = Enumerable
            .Range(0, Points)
            .SelectMany(_ => steps, (point, step) => $"[\"{point}\",\"{(point + step) % Points}\",{random.Between(1, 100)}]");
        return new(Points, 20_000, "edges", edges) { FacilityAtOneIn = 10 };
    }

    private static Shape ManyRequests(SeededSource random) =>
        InThePlane(200, random) with
        {
            Requests = Limits.Requests,
            NameLength = (int)(Limits.FileBytes / Limits.Requests) - """{"time":90,"at":""},""".Length,
        };

    private static Shape ManyTypes(SeededSource random)
    {
        long[] lengths = [.. Enumerable.Range(0, Limits.LeaseTypes).Select(type => type + (long)Math.Pow(Limits.Time / 2, type / 63.0))];
        return InThePlane(200, random) with
        {
            Requests = 20_000,
            Horizon = Limits.Time,
            Lengths = lengths,
            Prices = [.. lengths.Select((_, type) => (long)(60 * Math.Pow(1.07, type)))],
        };
    }

    private static void Write(string path, Problem problem, Shape shape, SeededSource random)
    {
        using var file = File.CreateText(path);
        void List(string field, IEnumerable<string> items)
        {
            file.Write($",\"{field}\":[");
            foreach (var (index, item) in items.Index())
                file.Write(index == 0 ? item : $",{item}");
            file.Write(']');
        }
        string Name(int point) => $"\"{$"{point}".PadLeft(shape.NameLength, 'p')}\"";
        string Ends() =>
            problem.HasPairs()
                ? $"\"from\":{Name(random.Below(shape.Points))},\"to\":{Name(random.Below(shape.Points))}"
                : $"\"at\":{Name(random.Below(shape.Points))}";

        file.Write($"{{\"problem\":\"{problem.Name()}\"{(problem.HasPairs() ? "" : $",\"root\":{Name(0)}")}");
        List("points", Enumerable.Range(0, shape.Points).Select(Name));
        List(shape.Field, shape.Geometry);
        List("facilityLeaseLengths", shape.Lengths.Select(length => $"{length}"));
        List(
            "facilities",
            Enumerable
                .Range(0, shape.Points / shape.FacilityAtOneIn)
                .Select(number => $"{{\"at\":{Name(number * shape.FacilityAtOneIn)},\"costs\":[{string.Join(',', shape.Prices)}]}}")
        );
        if (problem.LeasesCore())
            List(
                "edgeLeases",
                shape.Lengths.Zip(shape.Prices, (length, price) => $"{{\"length\":{length},\"factor\":{price / shape.Prices[0]}}}")
            );
        List(
            "requests",
            Enumerable.Range(0, shape.Requests).Select(_ => $"{{\"time\":{1 + (long)(random.NextDouble() * shape.Horizon)},{Ends()}}}")
        );
        file.Write('}');
    }

    private sealed record Shape(int Points, int Requests, string Field, IEnumerable<string> Geometry)
    {
        public long Horizon { get; init; } = Days;

        public long[] Lengths { get; init; } = LimitBenchmark.Lengths;

        public long[] Prices { get; init; } = LimitBenchmark.Prices;

        public int FacilityAtOneIn { get; init; } = 1;

        public int NameLength { get; init; }
    }
}
