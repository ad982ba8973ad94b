using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Leasehold.Properties.Tests;

internal static class Smt
{
    /// <summary>What Z3 prints for a whole script, as a user who re-checks one would run it.</summary>
    public static string Output(string script)
    {
        Assert.True(Z3Library.IsAvailable);
        nint config = Native.Z3_mk_config(),
            context = Native.Z3_mk_context(config);
        Native.Z3_del_config(config);
        string output = Marshal.PtrToStringAnsi(Native.LIB.Z3_eval_smtlib2_string(context, script));
        Native.Z3_del_context(context);
        return output.Trim().ReplaceLineEndings("\n");
    }
}
