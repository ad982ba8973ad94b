namespace Leasehold.Properties.Tests;

/// <summary>A test that runs another program. It is reported as skipped where that is not installed; .ci/run installs it.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(string program)
    {
        Program = program;
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        Skip = folders.Any(folder => File.Exists(Path.Combine(folder, program))) ? null : $"{program} is not installed";
    }

    public string Program { get; }
}
