namespace Leasehold.Adversaries.Judging;

/// <summary>The expectation of a non-negative quantity, as the mean of the rounds drawn so far.</summary>
internal sealed class Expectation
{
    // An algorithm that has never varied is still run a few times, to give it the chance.
    private const int SamplesPerRepeat = 100;

    private readonly Func<int, Fraction> draw;
    private readonly int? outcomes;
    private readonly Contender? stranger;
    private readonly List<Fraction> draws = [];
    private Fraction sum = Fraction.Zero;
    private bool differs;

    /// <param name="draw">The quantity in a round.</param>
    /// <param name="outcomes">The outcomes that each round enumerates; null if a round is one sample.</param>
    /// <param name="samples">How many samples to begin with.</param>
    /// <param name="stranger">The algorithm behind it, if that may have randomness of its own.</param>
    public Expectation(Func<int, Fraction> draw, int? outcomes, int samples, Contender? stranger = null)
    {
        (this.draw, this.outcomes, this.stranger) = (draw, outcomes, stranger);
        using var stage = Stage.Begin("expected cost");
        do
        {
            Draw();
            stage?.Done = (double)Effort / samples;
        } while (!IsCertain && Effort < (IsSampled ? samples : samples / SamplesPerRepeat));
    }

    public Fraction Mean => draws.Count == 1 ? sum : sum / draws.Count;

    public IReadOnlyList<Fraction> Draws => draws;

    /// <summary>The outcomes that the mean is over, or else the runs.</summary>
    public int Runs => IsSampled ? draws.Count * (outcomes ?? 1) : outcomes ?? 1;

    /// <summary>The runs made, each weighted by how slow it is.</summary>
    public long Effort => (long)draws.Count * (outcomes ?? 1) * (stranger?.RunPrice ?? 1);

    /// <summary>Whether the mean is the expectation, with nothing taken on trust.</summary>
    public bool IsCertain => outcomes is not null && stranger is null;

    /// <summary>Whether the mean is an estimate. If it is neither this nor certain, all rounds so far were equal.</summary>
    public bool IsSampled => outcomes is null || differs || stranger?.HasVaried == true;

    /// <summary>The exact expectation in place of a sampled one, if more work can give it.</summary>
    public Func<Expectation?> Enumerated { get; init; } = () => null;

    public static Expectation Certain(Fraction value) => new(_ => value, outcomes: 1, samples: 0);

    public void Draw()
    {
        draws.Add(draw(draws.Count));
        sum += draws[^1];
        differs |= draws[^1] != draws[0];
    }
}
