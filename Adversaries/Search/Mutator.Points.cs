using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The moves that add or remove points.</summary>
internal sealed partial class Mutator
{
    // To give new points some slack, another point is pushed away by up to this many times their reach.
    private const int MostPushPerReach = 4;

    // One added point in this many is a leaf. The others are twins, since bad instances tend to repeat a part.
    private const int AddedPointsPerLeaf = 4;

    // Adding is the most likely, because it also replaces a point once the instance is at its limit.
    private static readonly WeightedChoice<PointMove> PointMoves = new(
        (PointMove.Remove, 1),
        (PointMove.MakeRoot, 1),
        (PointMove.Sprout, 1),
        (PointMove.Add, 5)
    );

    private enum PointMove
    {
        Remove,
        MakeRoot,
        Sprout,
        Add,
    }

    /// <summary>
    /// Hangs one or two new points off an old one, at the scale of its neighbourhood: a facility, an end of a request, or both.
    /// </summary>
    private void Sprout(Sketch sketch)
    {
        int count = random.OneOf(1, 2, 2);
        bool IsIdle(int point) => !sketch.IsRoot(point) && !sketch.Requests.Exists(request => request.From == point || request.To == point);
        while (sketch.PointCount + count > limit.Points)
        {
            int[] idle = [.. Enumerable.Range(0, sketch.PointCount).Where(IsIdle)];
            if (idle.Length == 0 || sketch.PointCount == 1)
                return;
            sketch.RemovePoint(random.OneOf(idle));
        }
        int anchor = AnyPoint(sketch);
        long nearest = sketch.Distances[anchor].Where(distance => distance > 0).DefaultIfEmpty(Diameter).Min();
        long reach = random.OneIn(2) ? nearest : Math.Max(nearest, random.OneOf(sketch.Distances[anchor]));
        Loosen(sketch, anchor, reach);
        for (bool isFacility = random.OneIn(2); count > 0; count--, isFacility = !isFacility)
        {
            int point = sketch.PointCount;
            sketch.Rearrange([.. Enumerable.Range(0, point), anchor], old => old);
            Hang(sketch, point, anchor, Anywhere(0, reach));
            sketch.Roles?[point] = Role.Fixed;
            sketch.Prices[point] = isFacility ? [.. sketch.LeaseLengths.Select(_ => Step(reach))] : null;
            if (!isFacility && sketch.Requests.Count > 0)
            {
                var (time, from, to) = sketch.Requests[random.Below(sketch.Requests.Count)];
                sketch.Requests.Add(new(time, point, sketch.Problem.HasPairs() ? random.OneOf(from, to) : point));
            }
            anchor = point;
        }
    }

    /// <summary>
    /// At a local optimum every slack is used up, and a new part needs some: the anchor gets dearer, and another point moves away.
    /// </summary>
    private void Loosen(Sketch sketch, int anchor, long reach)
    {
        sketch.Prices[anchor] = sketch.Prices[anchor]?.Select(price => Math.Min(price + Anywhere(0, reach), DearestPrice)).ToArray();
        var (pushed, push) = (AnyPoint(sketch), Anywhere(0, MostPushPerReach * reach));
        if (pushed == anchor)
            return;
        foreach (int other in Enumerable.Range(0, sketch.PointCount).Where(other => other != pushed))
        {
            sketch.Distances[other][pushed] += push;
            sketch.Distances[pushed][other] = sketch.Distances[other][pushed];
        }
    }

    private void MovePoints(Sketch sketch)
    {
        int point = AnyPoint(sketch),
            other = AnyPoint(sketch);
        bool canRemove = point != other && !sketch.IsRoot(point);
        switch (PointMoves.Draw(random))
        {
            case PointMove.Remove when canRemove:
                sketch.RemovePoint(point, random.OneIn(2) ? other : null);
                return;
            case PointMove.MakeRoot:
                sketch.Root = point;
                return;
            case PointMove.Sprout:
                Sprout(sketch);
                return;
        }

        // Any other move adds a point, as does a removal that is not possible.
        if (sketch.PointCount >= limit.Points)
        {
            if (!canRemove)
                return;
            sketch.RemovePoint(point);
            if (other > point)
                other--;
        }
        AddPointNear(sketch, other);
    }

    /// <summary>Adds a leaf that hangs off a point, or a twin of the point with copies of its requests.</summary>
    private void AddPointNear(Sketch sketch, int other)
    {
        int twin = sketch.PointCount;
        sketch.Rearrange([.. Enumerable.Range(0, twin), other], old => old);
        if (random.OneIn(AddedPointsPerLeaf))
        {
            Hang(sketch, twin, other, Step(Diameter));
            return;
        }

        // A twin has the same distances to all others, so it can be up to twice the least of them from its original.
        long most = 2 * sketch.Distances[other].Where((_, index) => index != other && index != twin).DefaultIfEmpty(Diameter).Min();
        sketch.Distances[other][twin] = sketch.Distances[twin][other] = Math.Max(0, random.OneOf(most, most - 1, Anywhere(0, most)));
        int Cloned(int end) => end == other ? twin : end;
        sketch.Requests.AddRange([
            .. sketch
                .Requests.Where(request => request.From == other || request.To == other)
                .Select(request => request with { From = Cloned(request.From), To = Cloned(request.To) }),
        ]);
        if (random.OneIn(2))
            sketch.Prices[twin] = null;
    }
}
