namespace Leasehold.Properties.Tests;

/// <summary>
/// A test that needs one of Debian's Python packages. It is reported as skipped where that is not installed; .ci/run installs it.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class DebianPythonFactAttribute : FactAttribute
{
    public const string Python = "/usr/bin/python3";

    public DebianPythonFactAttribute(string package)
    {
        Package = package;
        Skip = Directory.Exists($"/usr/lib/python3/dist-packages/{package}") ? null : $"python3-{package} is not installed";
    }

    public string Package { get; }
}
