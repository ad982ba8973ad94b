using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Leasehold.Adversaries.Programs;

/// <summary>A command that is spoken to in lines, with a time limit on each exchange. Disposing it ends all that it started.</summary>
internal sealed class ChildProcess : IDisposable
{
    // Enough for a long traceback.
    private const int KeptErrorText = 8_000;

    private const int KillSignal = 9;
    private static readonly UTF8Encoding Utf8 = new(false);

    // How often a wait looks at the clock.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    // How long a command gets to exit once it is known to be ending, to finish by itself when it is disposed, and to hand over the
    // last of its standard error. Each is ample for a process that is not stuck, and short enough for an interruption.
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(1),
        TimeToFinish = TimeSpan.FromMilliseconds(100),
        TimeForLastErrors = TimeSpan.FromMilliseconds(200);

    // In a session of its own, the command is out of reach of Ctrl-C and can be ended as one group, orphans included.
    private static readonly string? SetSid = new[] { "/usr/bin/setsid", "/bin/setsid" }.FirstOrDefault(File.Exists);

    private static readonly ConcurrentDictionary<ChildProcess, bool> Alive = [];

    private readonly CancellationToken cancellation;
    private readonly Budget sinceStart;
    private readonly Process process;
    private readonly Thread errorReader;
    private readonly Lock gate = new();
    private volatile string errorTail = "";

    public ChildProcess(OutsideCommand command, int mostLineBytes, Action<string>? forwardErrors = null)
    {
        (cancellation, sinceStart) = (command.Cancellation, Budget.OfTime(null, command.Clock));
        var start = InShell(command.Text);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardErrorEncoding = Utf8;
        PythonModule.Prepare(start.Environment);
        process = Process.Start(start)!;
        Alive[this] = true;

        // Disposing a process leaves open the pipes that were read from, so each reader closes its own.
        Output = new(process.StandardOutput.BaseStream, mostLineBytes);
        var errors = process.StandardError;
        errorReader = new Thread(() => ReadErrors(errors, forwardErrors ?? KeepError)) { IsBackground = true };
        errorReader.Start();
    }

    public LineReader Output { get; }

    public TimeSpan Age => sinceStart.Elapsed;

    public bool HasReplied { get; private set; }

    /// <summary>Ends every command at once, for a process that is about to exit without unwinding.</summary>
    public static void EndAll()
    {
        foreach (var child in Alive.Keys)
            child.End();
    }

    /// <summary>Its exit code, if it exits within a moment, and the end of what it wrote to standard error.</summary>
    public (int? Code, string Errors) LastWords()
    {
        bool exited = process.WaitForExit(TimeToExit);
        errorReader.Join(TimeForLastErrors);
        return (exited ? process.ExitCode : null, errorTail.Trim());
    }

    /// <summary>False if the command does not take the line in time. A command that has ended shows that when its reply is read.</summary>
    public bool TrySend(ReadOnlyMemory<byte> line, Budget time)
    {
        try
        {
            var writing = WriteAndFlush(line);
            while (!writing.Wait(PollInterval, cancellation) && !Output.HasOverflowed)
            {
                if (time.IsSpent)
                    return false;
            }
            return true;
        }
        catch (AggregateException error) when (error.InnerException is IOException)
        {
            return true;
        }
    }

    /// <summary>The next line that is not blank, or null if none comes in time.</summary>
    public string? Receive(Budget time)
    {
        // The last look comes after the time is up, so that a pause of the whole machine is not taken for silence.
        for (bool isLastLook = false; !isLastLook && !Output.HasEnded;)
        {
            isLastLook = time.IsSpent;
            if (Output.Take(PollInterval, cancellation) is { } line)
            {
                HasReplied = true;
                return line;
            }
        }
        return null;
    }

    /// <summary>Drops what it has written to standard error so far.</summary>
    public void ForgetErrors() => errorTail = "";

    public void CloseInput()
    {
        try
        {
            process.StandardInput.BaseStream.Close();
        }
        catch (IOException)
        {
            // It has closed its end already.
        }
    }

    public void Dispose()
    {
        // The end of its input lets a well-behaved command finish by itself.
        Output.Dispose();
        CloseInput();
        process.WaitForExit(TimeToFinish);
        End();
        process.WaitForExit(TimeToExit);
        errorReader.Join(TimeForLastErrors);
        process.Dispose();
    }

    private static ProcessStartInfo InShell(string command)
    {
        if (OperatingSystem.IsWindows())
            return new("cmd.exe", $"/s /c \"{command}\"");
        return SetSid is null ? new("/bin/sh", ["-c", command]) : new(SetSid, ["/bin/sh", "-c", command]);
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    private async Task WriteAndFlush(ReadOnlyMemory<byte> line)
    {
        var input = process.StandardInput.BaseStream;
        await input.WriteAsync(line, cancellation).ConfigureAwait(false);
        await input.FlushAsync(cancellation).ConfigureAwait(false);
    }

    private void End()
    {
        lock (gate)
        {
            if (!Alive.TryRemove(this, out _))
                return;

            // Finding a process tree reads the whole process table, and a command that has exited has none.
            if (!process.HasExited)
                process.Kill(entireProcessTree: true);
            if (SetSid is not null)
                _ = Kill(-process.Id, KillSignal);
        }
    }

    private static void ReadErrors(StreamReader pipe, Action<string> take)
    {
        using var errors = pipe;
        try
        {
            var buffer = new char[KeptErrorText];
            for (int count; (count = errors.Read(buffer)) > 0;)
                take(new string(buffer, 0, count));
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // The command is being ended.
        }
    }

    private void KeepError(string text)
    {
        string all = errorTail + text;
        errorTail = all.Length > KeptErrorText ? all[^KeptErrorText..] : all;
    }
}
