using System.Numerics;

namespace Leasehold.Algorithms.Randomness;

/// <summary>Runs a randomized computation once for every way its draws can fall.</summary>
internal static class Outcomes
{
    /// <summary>Every outcome with its exact probability, or null if there are more than the limit.</summary>
    public static List<(Fraction Probability, T Value)>? Enumerate<T>(Func<RandomSource, T> run, int limit)
    {
        var outcomes = new List<(Fraction, T)>();
        var path = new List<(int Taken, int Count)>();
        var reused = new Dictionary<object, object>();
        do
        {
            var source = new ReplaySource(path, limit, reused);
            var value = run(source);
            outcomes.Add((source.Probability(), value));
            while (path.Count > 0 && path[^1].Taken == path[^1].Count - 1)
                path.RemoveAt(path.Count - 1);
            if (path.Count > 0)
                path[^1] = (path[^1].Taken + 1, path[^1].Count);
            if (outcomes.Count + path.Count > limit || source.IsHopeless)
                return null;
        } while (path.Count > 0);
        return outcomes;
    }

    /// <summary>Follows a path through the tree of draws, and extends it by first branches.</summary>
    private sealed class ReplaySource(List<(int Taken, int Count)> path, int limit, Dictionary<object, object> reused) : RandomSource
    {
        private readonly List<UniformDraw> draws = [];
        private BigInteger numerator = 1,
            denominator = 1;
        private int depth;
        private SeededSource? afterGivingUp;

        // The size of the tree if all paths branch like this one: a cheap reason to give up early.
        private double likelyOutcomes = 1;

        public bool IsHopeless => likelyOutcomes > limit || depth > limit;

        public Fraction Probability()
        {
            var (top, bottom) = (numerator, denominator);
            foreach (var draw in draws)
            {
                // Cancelling the powers of two first keeps the numbers that the fraction has to reduce small.
                long width = draw.Range.High - draw.Range.Low;
                int twos = BitOperations.TrailingZeroCount(width);
                (top, bottom) = (top * (width >> twos), bottom * (UniformDraw.GridSize >> twos));
            }
            return new Fraction(top, bottom);
        }

        internal override TResult Reused<TKey, TResult>(TKey key, Func<TResult> compute)
        {
            if (!reused.TryGetValue(key, out object? result))
                reused[key] = result = compute();
            return (TResult)result;
        }

        private protected override int Pick(int count)
        {
            denominator *= count;
            likelyOutcomes *= count;
            return Branch(count);
        }

        private protected override bool Flip(Fraction probability)
        {
            bool heads = Branch(2) == 1;
            var chance = heads ? probability : Fraction.One - probability;
            numerator *= chance.Numerator;
            denominator *= chance.Denominator;
            likelyOutcomes *= 2;
            return heads;
        }

        private protected override void Split(UniformDraw draw, long gridPoint)
        {
            if (!draws.Contains(draw))
                draws.Add(draw);
            draw.Range = Branch(2) == 0 ? (draw.Range.Low, gridPoint) : (gridPoint, draw.Range.High);
        }

        private int Branch(int count)
        {
            // A run that draws until it is lucky would never end on first branches alone.
            if (IsHopeless)
                return (afterGivingUp ??= new SeededSource(0)).Below(count);
            if (depth == path.Count)
                path.Add((0, count));
            if (path[depth].Count != count)
                throw new InvalidOperationException(
                    "The same draws led to a different next draw: the algorithm has randomness or state outside its RandomSource."
                );
            return path[depth++].Taken;
        }
    }
}
