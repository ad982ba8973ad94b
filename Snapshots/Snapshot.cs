using System.Runtime.CompilerServices;

namespace Leasehold.Snapshots;

internal static class Snapshot
{
    [ModuleInitializer]
    public static void TurnOffDiffTools() => DiffEngine.DiffRunner.Disabled = true;

    /// <summary>Compares text with <c>Verified/NAME.verified.txt</c>.</summary>
    public static Task Matches(string name, IEnumerable<string> lines) =>
        Verify(string.Join('\n', lines).TrimEnd()).UseDirectory(Repository.File("Snapshots/Verified")).UseFileName(name);
}
