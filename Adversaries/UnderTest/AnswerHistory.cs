namespace Leasehold.Adversaries.UnderTest;

/// <summary>An algorithm's recent answers, to notice two different ones to the same question.</summary>
internal abstract class AnswerHistory
{
    public bool HasVaried { get; protected set; }
}

/// <inheritdoc/>
internal sealed class AnswerHistory<TQuestion> : AnswerHistory
    where TQuestion : notnull
{
    // A few megabytes. Repeats of one question come close together, so forgetting older ones loses little.
    private const int MostKept = 1 << 16;

    private readonly Dictionary<TQuestion, (Ticks Answer, int Count)> answers = [];

    public bool Has(TQuestion question)
    {
        lock (answers)
            return answers.ContainsKey(question);
    }

    /// <summary>Notes an answer, such as a cost. Tells whether it differs from the first, and how many there have been.</summary>
    public (bool Differs, int Count) Note(TQuestion question, Ticks answer)
    {
        lock (answers)
        {
            if (!answers.TryGetValue(question, out var known))
            {
                if (answers.Count == MostKept)
                    answers.Clear();
                known = (answer, 0);
            }
            answers[question] = (known.Answer, known.Count + 1);
            HasVaried |= known.Answer != answer;
            return (known.Answer != answer, known.Count + 1);
        }
    }
}
