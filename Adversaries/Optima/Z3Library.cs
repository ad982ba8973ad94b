using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Leasehold.Adversaries.Optima;

/// <summary>
/// Runs SMT-LIB scripts in the Z3 library. It keeps to the C interface, because the package's <c>Context</c> class needs a symbol
/// that older system libraries such as Debian 12's lack, and stubbing that symbol would let finalizers race.
/// </summary>
internal static class Z3Library
{
    public const string PathVariable = "LEASEHOLD_Z3";
    public const string InstallHint =
        "install it with `sudo apt-get install libz3-4`, `sudo dnf install z3-libs` or `brew install z3`, or set "
        + PathVariable
        + " to the library's path";

    private static readonly Lazy<bool> Loaded = new(Load);

    public static bool IsAvailable => Loaded.Value;

    /// <summary>Z3's whole output, or null if time ran out.</summary>
    public static string? Run(string script, TimeSpan limit)
    {
        if (!IsAvailable)
            throw new InvalidOperationException($"Z3 is missing; {InstallHint}.");
        nint config = Native.Z3_mk_config(),
            context = Native.Z3_mk_context(config);
        Native.Z3_del_config(config);
        Native.Z3_set_error_handler(context, null);

        // A script's own :timeout option is global to the process. An interrupt is not, but it is lost if it comes
        // while Z3 is still parsing, so it repeats.
        var gate = new Lock();
        bool isRunning = true,
            wasInterrupted = false;
        using var timer = new Timer(
            _ =>
            {
                lock (gate)
                {
                    wasInterrupted |= isRunning;
                    if (isRunning)
                        Native.LIB.Z3_interrupt(context);
                }
            },
            null,
            limit,
            TimeSpan.FromMilliseconds(50)
        );
        string? output = Marshal.PtrToStringAnsi(Native.LIB.Z3_eval_smtlib2_string(context, script));
        lock (gate)
            isRunning = false;
        Native.Z3_del_context(context);
        return wasInterrupted ? null : output?.Trim();
    }

    private static bool Load()
    {
        // The package ships the library for Windows and Intel macOS only.
        string[] candidates = Environment.GetEnvironmentVariable(PathVariable) is { Length: > 0 } chosen
            ? [chosen]
            :
            [
                "libz3",
                "libz3.so.4",
                .. Enumerable.Range(8, 20).Select(minor => Invariant($"libz3.so.4.{minor}")),
                "/opt/homebrew/lib/libz3.dylib",
                "/usr/local/lib/libz3.dylib",
            ];
        var assembly = typeof(Native).Assembly;
        foreach (string candidate in candidates)
        {
            if (
                !NativeLibrary.TryLoad(candidate, assembly, null, out nint handle)
                || !NativeLibrary.TryGetExport(handle, "Z3_eval_smtlib2_string", out _)
            )
                continue;
            NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name.StartsWith("libz3", StringComparison.Ordinal) ? handle : 0);
            return true;
        }
        return false;
    }
}
