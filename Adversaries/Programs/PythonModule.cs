namespace Leasehold.Adversaries.Programs;

/// <summary>The Python module <c>leasehold</c>, which is installed beside the tool.</summary>
internal static class PythonModule
{
    private const string SearchPath = "PYTHONPATH";

    // Tells the module to keep standard output for replies from the moment that it is imported.
    private const string StartedByTool = "LEASEHOLD_EXEC";

    // Without it, Python orders a set of names differently in each process, and a program that follows that order seems randomized.
    private const string HashSeed = "PYTHONHASHSEED";

    /// <summary>Makes the module importable and Python repeatable. The user's own settings come first.</summary>
    public static void Prepare(IDictionary<string, string?> environment)
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "python");
        bool hasOwnPath = environment.TryGetValue(SearchPath, out string? own) && !string.IsNullOrEmpty(own);
        environment[SearchPath] = hasOwnPath ? own + Path.PathSeparator + folder : folder;
        environment[StartedByTool] = "1";
        if (!environment.TryGetValue(HashSeed, out string? seed) || string.IsNullOrEmpty(seed))
            environment[HashSeed] = "0";
    }
}
