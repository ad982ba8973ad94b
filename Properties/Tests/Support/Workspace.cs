using System.Diagnostics;
using Leasehold.Cli;

namespace Leasehold.Properties.Tests;

/// <summary>What a command did.</summary>
internal sealed record Invocation(int Exit, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output);
}

/// <summary>A temporary folder, and ways to run the tool in it.</summary>
public abstract class Workspace : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("leasehold-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs the tool in this process.</summary>
    internal static Invocation Tool(params string[] arguments) => Tool(TimeProvider.System, arguments);

    /// <summary>The same, with its time limits on another clock.</summary>
    internal static Invocation Tool(TimeProvider clock, params string[] arguments) => Invoke(clock, columns: null, arguments);

    /// <summary>The same on a screen.</summary>
    internal static Invocation OnScreen(int columns, params string[] arguments) => Invoke(TimeProvider.System, columns, arguments);

    /// <summary>Runs a Bash script in the folder, where both <c>leasehold</c> and <c>./run</c> are the tool under test.</summary>
    internal Invocation Shell(string script)
    {
        string launcher = $"#!/bin/sh\nexec dotnet '{typeof(App).Assembly.Location}' \"$@\"\n";
        Invocation Bash(string command)
        {
            var start = new ProcessStartInfo("bash", ["-c", command])
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            start.Environment["LAUNCHER"] = launcher;
            start.Environment.Remove("COLUMNS");
            using var process = Process.Start(start);
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Invocation(process.ExitCode, output, errors.Result);
        }
        return Bash(
            $"mkdir -p .bin; printf %s \"$LAUNCHER\" | tee run > .bin/leasehold; chmod +x run .bin/leasehold; PATH=$PWD/.bin:$PATH\n{script}"
        );
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Save(string name, string text) => Save(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    private static Invocation Invoke(TimeProvider clock, int? columns, string[] arguments)
    {
        StringWriter output = new(),
            errors = new();
        int exit = App.Run(arguments, new Terminal(output, errors, columns) { Clock = clock });
        return new Invocation(exit, output.ToString(), errors.ToString());
    }
}
