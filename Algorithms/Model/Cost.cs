namespace Leasehold.Algorithms.Model;

/// <summary>The exact cost of a solution, split as in the paper into L, C and S.</summary>
public readonly record struct Cost
{
    private readonly Ticks unit;

    internal Cost(Ticks facilities, Ticks connection, Ticks core, Ticks unit)
    {
        FacilityTicks = facilities;
        ConnectionTicks = connection;
        CoreTicks = core;
        this.unit = unit;
    }

    /// <summary>L: the facility leases.</summary>
    public Fraction Facilities => Exact.Over(FacilityTicks, unit);

    /// <summary>C: the distances that requests pay.</summary>
    public Fraction Connection => Exact.Over(ConnectionTicks, unit);

    /// <summary>S: the core edges, factors included.</summary>
    public Fraction Core => Exact.Over(CoreTicks, unit);

    /// <summary>L + C + S.</summary>
    public Fraction Total => Exact.Over(TotalTicks, unit);

    internal Ticks FacilityTicks { get; }

    internal Ticks ConnectionTicks { get; }

    internal Ticks CoreTicks { get; }

    internal Ticks TotalTicks => FacilityTicks + ConnectionTicks + CoreTicks;

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Exact.Text(Total)} (facilities {Exact.Text(Facilities)}, connection {Exact.Text(Connection)}, core {Exact.Text(Core)})";
}
