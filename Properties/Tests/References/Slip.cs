namespace Leasehold.Properties.Tests;

/// <summary>A mistake that a reference implementation can be told to make.</summary>
internal enum Slip
{
    None,
    LeaseLastsOneLonger,
    NoTripling,
    ShortestFirst,
    KeepsEveryTightLease,
    DualsIgnorePenalties,
    StoppedClientsStopPaying,
    BidsNeverShrink,
    BidsOutliveTheirWindow,
    NoBids,
    NoReverseDelete,
    MoatsNeverStop,
    SkipsTheTopLevel,
}
