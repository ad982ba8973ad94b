using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Benchmarks;

/// <summary>Steiner trees on the SteinLib and PACE files, beside networkx. Reading the files is not timed.</summary>
internal static class SteinerBenchmark
{
    public static void Run()
    {
        var files = Optima("steiner-tree");
        Instance[] instances = [.. files.Select(file => InstanceFile.Read(file.Path))];
        void Report(string method, IEnumerable<double> costs, double seconds)
        {
            double[] excess = [.. costs.Zip(files, (cost, file) => Excess(cost, file.Optimum))];
            Row(method, $"{excess.Average():+0.00;−0.00}%", $"{excess.MaxBy(Math.Abs):+0.0;−0.0}%", $"{seconds:G3} s");
        }
        void Each(string method, Func<Instance, double> solve)
        {
            var (costs, seconds) = Timed(() => Array.ConvertAll(instances, instance => solve(Fresh(instance))));
            Report(method, costs, seconds);
        }

        Table("Method", "Mean against the optimum", "Worst", $"All {files.Length} files");
        if (
            Output("python3", [Path.Combine(AppContext.BaseDirectory, "networkx_steiner.py"), .. files.Select(file => file.Path)])
                ?.Split(' ')
            is [var version, var time, .. var lengths]
        )
            Report(
                $"networkx {version} `steiner_tree`",
                lengths.Select(length => double.Parse(length, CultureInfo.InvariantCulture)),
                double.Parse(time, CultureInfo.InvariantCulture)
            );
        else
            Row("networkx", "not measured: it needs python3 with networkx", "", "");

        static System.Collections.Immutable.ImmutableArray<Edge> Tree(Instance instance) =>
            SteinerTree.Solve(instance.Metric, instance.Terminals, SteinerMethod.Mst, RandomSource.FromSeed(1));
        WarmUp(() => Array.ForEach(instances, instance => Tree(instance)));
        Report(
            "`mst`",
            instances.Select(instance => (double)instance.Metric.Length(Tree(instance))),
            MedianSeconds(() => Array.ConvertAll(instances, Fresh), fresh => Array.ConvertAll(fresh, Tree))
        );
        Each("`cfle-offline`, checked", instance => Cost("cfle-offline", instance));
        Each("`practical`, checked", instance => Cost("practical", instance));
    }
}
