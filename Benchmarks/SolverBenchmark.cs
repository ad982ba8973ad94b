namespace Leasehold.Benchmarks;

/// <summary>The three optimum solvers on the conformance cases.</summary>
internal static class SolverBenchmark
{
    public static void Run()
    {
        Instance[] instances = [.. Conformance().Select(entry => entry.Instance)];
        CheckResult[] SolveAll(Instance[] all) => Array.ConvertAll(all, instance => ExactSolver.Solve(instance)!);
        WarmUp(() => SolveAll(instances));
        double exact = MedianSeconds(() => Array.ConvertAll(instances, Fresh), SolveAll);
        var z3 = instances
            .Zip(SolveAll(instances), (instance, optimum) =>
                Timed(() => Certifier.Certify(instance, optimum, Budget.OfTime(Certifier.DefaultLimit, TimeProvider.System)))
            )
            .ToList();
        var mip = instances
            .Select(instance =>
                Timed(() =>
                    FlowModel.Of(instance, double.MaxValue)!.Solve(Budget.OfTime(Certifier.DefaultLimit, TimeProvider.System)).IsOptimal
                )
            )
            .ToList();

        Table("Solver", "Decided", "All cases", "Times the exact solver's");
        Row("exact", $"{instances.Length}", $"{1000 * exact:F1} ms", "1");
        Row(
            "Z3",
            $"{z3.Count(run => run.Value == Certification.Certified)}",
            $"{z3.Sum(run => run.Seconds):F2} s",
            $"{z3.Sum(run => run.Seconds) / exact:N0}"
        );
        Row("MIP", $"{mip.Count(run => run.Value)}", $"{mip.Sum(run => run.Seconds):F2} s", $"{mip.Sum(run => run.Seconds) / exact:N0}");
    }
}
