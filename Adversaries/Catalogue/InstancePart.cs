namespace Leasehold.Adversaries.Catalogue;

/// <summary>What a row reads of its instances. Every case is a whole instance, but a building block solves a simpler problem.</summary>
internal enum InstancePart
{
    Whole,

    /// <summary>The edge lease types as permits, and the request times as days.</summary>
    Permits,

    /// <summary>The distances, the facilities and the clients. Each end of a pair is a client with a penalty.</summary>
    FacilityLeasing,

    /// <summary>The distances, and the points or pairs to connect.</summary>
    SteinerNetwork,

    /// <summary>The same with the edge lease types and the times.</summary>
    SteinerLeasing,

    /// <summary>Only the distances.</summary>
    Metric,
}
