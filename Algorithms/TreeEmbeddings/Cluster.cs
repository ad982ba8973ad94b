namespace Leasehold.Algorithms.TreeEmbeddings;

/// <summary>A node of a <see cref="Clustering"/>: some of its points, which are all in one place or split into two or more children.</summary>
internal sealed class Cluster(int number, Cluster? parent, int[] members)
{
    private List<Cluster>? children;

    /// <summary>Its place in <see cref="Clustering.All"/>, where it is followed by all that are below it.</summary>
    public int Number { get; } = number;

    public Cluster? Parent => parent;

    /// <summary>Its points, in the clustering's random order.</summary>
    public int[] Members => members;

    public IReadOnlyList<Cluster> Children => children ?? (IReadOnlyList<Cluster>)[];

    /// <summary>The level at which it splits; null if its points are all in one place.</summary>
    public int? SplitLevel { get; set; }

    /// <summary>The number of the last cluster below it, or its own for a leaf.</summary>
    public int LastBelow { get; set; } = number;

    /// <summary>Whether another cluster is this one or below it.</summary>
    public bool Holds(Cluster other) => Number <= other.Number && other.Number <= LastBelow;

    public void Add(Cluster child) => (children ??= []).Add(child);
}
