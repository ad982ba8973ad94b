namespace Leasehold.Adversaries.Programs;

/// <summary>The Python module <c>leasehold</c>, which is installed beside the tool.</summary>
internal static class PythonModule
{
    private const string SearchPath = "PYTHONPATH";

    // Tells the module to keep standard output for replies from the moment that it is imported.
    private const string StartedByTool = "LEASEHOLD_EXEC";

    /// <summary>The user's own search path comes first.</summary>
    public static void MakeImportable(IDictionary<string, string?> environment)
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "python");
        bool hasOwnPath = environment.TryGetValue(SearchPath, out string? own) && !string.IsNullOrEmpty(own);
        environment[SearchPath] = hasOwnPath ? own + Path.PathSeparator + folder : folder;
        environment[StartedByTool] = "1";
    }
}
