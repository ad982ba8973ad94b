namespace Leasehold.Algorithms.Formats;

/// <summary>A metric needs a connected graph, but files often list nodes that nothing uses.</summary>
internal static class Connectivity
{
    /// <summary>Drops the parts of a graph that hold no root, facility or request, and refuses a graph that separates those.</summary>
    public static InstanceDefinition WithoutUnusedIslands(InstanceDefinition definition)
    {
        if (definition.Geometry is not EdgeList graph || definition.Points.IsEmpty)
            return definition;
        _ = graph.Measure(definition.Points);
        var components = new UnionFind(definition.Points.Length);
        foreach (var edge in graph.Edges)
            components.Union(edge.From, edge.To);

        int[] used =
        [
            .. definition.Root is { } root ? [root] : Array.Empty<int>(),
            .. definition.Requests.SelectMany(request => new[] { request.From, request.To }),
            .. definition.Facilities.Select(offer => offer.At),
        ];
        int mainland = used.Length == 0 ? 0 : used.Distinct().CountBy(components.Find).MaxBy(component => component.Value).Key;
        foreach (int cutOff in used.Where(point => !components.Connected(point, mainland)))
        {
            string other = definition.Points[used.First(point => components.Connected(point, mainland))];
            throw new InputException(
                $"the point {Spelling.Quote(definition.Points[cutOff])} is cut off: no path of edges joins it to {Spelling.Quote(other)}"
            );
        }

        int[] kept = [.. Enumerable.Range(0, definition.Points.Length).Where(point => components.Connected(point, mainland))];
        if (kept.Length == definition.Points.Length)
            return definition;
        int Renumbered(int point) => Array.BinarySearch(kept, point);
        return definition with
        {
            Points = [.. kept.Select(point => definition.Points[point])],
            Geometry = new EdgeList([
                .. graph
                    .Edges.Select(edge => edge with { From = Renumbered(edge.From), To = Renumbered(edge.To) })
                    .Where(edge => edge.From >= 0),
            ]),
            Root = definition.Root is { } oldRoot ? Renumbered(oldRoot) : null,
            Facilities = [.. definition.Facilities.Select(offer => offer with { At = Renumbered(offer.At) })],
            Requests =
            [
                .. definition.Requests.Select(request => request with { From = Renumbered(request.From), To = Renumbered(request.To) }),
            ],
        };
    }
}
