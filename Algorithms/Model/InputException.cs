namespace Leasehold.Algorithms.Model;

/// <summary>Bad input. The message names the file where there is one, the place and the cause.</summary>
public class InputException(string message) : Exception(message)
{
    /// <summary>Runs a reader and puts the name of what it reads before any error.</summary>
    internal static T Within<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"{Spelling.Printable(place)}: {error.Message}");
        }
    }
}

/// <summary>A refusal to start work that would not finish. It says nothing about whether an algorithm is right.</summary>
public sealed class TooLargeException(string message) : InputException(message);
