using Leasehold.Algorithms.Formats;

namespace Leasehold.Algorithms.Import;

internal sealed record Place(string Name, (decimal First, decimal Second) Position, ImmutableArray<decimal> Prices);

/// <summary>The places of an import, numbered from 0: the rows of a table of places, or the stations of a table of trips.</summary>
internal interface IPlaces
{
    PointNames Names { get; }

    bool IsLatLon { get; }

    /// <summary>Its columns of numbers, which may show how the requests' counts are written.</summary>
    CsvNumbers[] Numbers { get; }

    /// <exception cref="InputException">The place is faulty.</exception>
    Place At(int index);

    /// <summary>Every place once.</summary>
    int[] Usable();
}
