using System.Runtime.InteropServices;
using Leasehold.Adversaries.Programs;

namespace Leasehold.Cli;

/// <summary>
/// Turns Ctrl-C, termination and a hang-up into a request to stop. The command has a moment to deliver what it has. Then, or on
/// a second Ctrl-C, the process ends with every program that it started.
/// </summary>
internal sealed class Signals : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(1.6);

    private readonly CancellationTokenSource interruption = new();
    private readonly PosixSignalRegistration[] registrations;

    public Signals() =>
        registrations = [
            .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT }.Select(signal =>
                PosixSignalRegistration.Create(signal, Stop)
            ),
        ];

    public CancellationToken Interruption => interruption.Token;

    public int Run(Func<int> command)
    {
        int exit = (int)Exit.Undecided;
        try
        {
            return exit = command();
        }
        catch (IOException) when (interruption.IsCancellationRequested)
        {
            // The terminal has gone.
            return exit;
        }
        finally
        {
            if (interruption.IsCancellationRequested)
                End(exit);
        }
    }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        interruption.Dispose();
    }

    // A solver may still be at work on another thread, and would crash if the libraries were unloaded as in an orderly exit.
    private static void End(int exit)
    {
        ChildProcess.EndAll();
        if (OperatingSystem.IsWindows())
            Environment.Exit(exit);
        ExitAtOnce(exit);
    }

    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void ExitAtOnce(int status);

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        if (interruption.IsCancellationRequested && context.Signal == PosixSignal.SIGINT)
            End((int)Exit.Undecided);
        new Thread(() =>
        {
            Thread.Sleep(Deadline);
            End((int)Exit.Undecided);
        })
        {
            IsBackground = true,
        }.Start();
        interruption.Cancel();
    }
}
