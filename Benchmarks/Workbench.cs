namespace Leasehold.Benchmarks;

/// <summary>A temporary folder, and the real command run on files in it as a process of its own.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("leasehold-benchmark-");

    public string InstancePath => Path.Combine(folder.FullName, "instance.json");

    /// <summary>Runs <c>solve</c> on the instance. The peak memory is read ten times a second.</summary>
    public (string Output, double Seconds, long Megabytes) Solve(params string[] flags)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "leasehold"), ["solve", InstancePath, .. flags])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(100))
            peak = Math.Max(peak, PeakMemory(process));
        return process.ExitCode == 0
            ? (output.Result, clock.Elapsed.TotalSeconds, peak >> 20)
            : throw new InputException($"solve {string.Join(' ', flags)} failed: {errors.Result}");
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
