using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Programs;

/// <summary>Reads what a program replies.</summary>
internal static class Replies
{
    private const string Misuse = "misuse";

    /// <exception cref="ProgramFailure">The reply is not a solution.</exception>
    /// <exception cref="InputException">It says that the program is set up wrongly.</exception>
    public static Solution Solution(string reply, Instance instance, DefaultStarts? starts = null)
    {
        try
        {
            return JsonPlace.Read(reply, document => SolutionFile.Read(document, instance, starts));
        }
        catch (InputException error)
        {
            if (JsonPlace.HasAnyField(reply, Misuse))
                throw new InputException(
                    $"--exec: {Spelling.Printable(JsonPlace.Read(reply, document => document.Fields(Misuse)[Misuse].Text()))}"
                );
            string message = $"the reply {Spelling.Quote(reply)} is not a solution: {error.Message}{Diagnosis.OfUnreadable(reply)}";
            throw new ProgramFailure(new(Rules.UnreadableReply, message));
        }
    }

    /// <summary>Whether a process's first reply asks for protocol 2, in place of being a solution.</summary>
    /// <exception cref="InputException">It asks for something that this run cannot give.</exception>
    public static bool AsksForProtocol2(string reply, bool isOnline)
    {
        if (Request(reply) is not var (version, canRunOnline))
            return false;
        if (version != 2)
            throw new InputException(Invariant($"--exec: the program asks for protocol {version}, but only protocol 2 can be asked for"));
        if (isOnline && !canRunOnline)
            throw new InputException("--online: the program says that it is an offline algorithm; leave the flag out");
        return true;
    }

    private static (long Version, bool CanRunOnline)? Request(string reply)
    {
        try
        {
            return JsonPlace.Read(reply, document =>
            {
                var fields = document.Fields("protocol", "online");
                return (fields["protocol"].Whole(), fields.Optional("online")?.Flag() ?? true);
            });
        }
        catch (InputException)
        {
            return null;
        }
    }
}
