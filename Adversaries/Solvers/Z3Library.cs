using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Leasehold.Adversaries.Solvers;

/// <summary>
/// Solves SMT-LIB assertions in the Z3 library. It keeps to the C interface, because the package's <c>Context</c> class needs a symbol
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

    /// <summary>Whether the declarations and assertions are satisfiable; null if time ran out or the run was cancelled.</summary>
    public static bool? IsSatisfiable(string logic, string assertions, Budget budget)
    {
        if (!IsAvailable)
            throw new InvalidOperationException($"Z3 is missing; {InstallHint}.");
        nint config = Native.Z3_mk_config(),
            context = Native.Z3_mk_context_rc(config);
        Native.Z3_del_config(config);
        Native.Z3_set_error_handler(context, null);
        nint solver = Native.Z3_mk_solver_for_logic(context, Native.Z3_mk_string_symbol(context, logic));
        Native.Z3_solver_inc_ref(context, solver);
        try
        {
            LeaveCtrlCAlone(context, solver);
            Native.Z3_solver_from_string(context, solver, assertions);
            int answer = Interrupter.Solve(
                () => Native.LIB.Z3_solver_check(context, solver),
                () => Native.LIB.Z3_interrupt(context),
                budget
            );
            return answer == 0 ? null : answer > 0;
        }
        catch (Z3Exception error)
        {
            throw new InvalidOperationException($"Z3 answered {Spelling.Quote(error.Message)}.");
        }
        finally
        {
            Native.LIB.Z3_solver_dec_ref(context, solver);
            Native.Z3_del_context(context);
        }
    }

    // By default Z3 installs a SIGINT handler through an unlocked global, which swallows the signal or crashes under threads.
    // A script's (check-sat) cannot turn that off; a solver object can.
    private static void LeaveCtrlCAlone(nint context, nint solver)
    {
        nint parameters = Native.Z3_mk_params(context);
        Native.Z3_params_inc_ref(context, parameters);
        Native.Z3_params_set_bool(context, parameters, Native.Z3_mk_string_symbol(context, "ctrl_c"), 0);
        Native.Z3_solver_set_params(context, solver, parameters);
        Native.Z3_params_dec_ref(context, parameters);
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
                || !NativeLibrary.TryGetExport(handle, "Z3_solver_from_string", out _)
            )
                continue;
            NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name.StartsWith("libz3", StringComparison.Ordinal) ? handle : 0);
            return true;
        }
        return false;
    }
}
