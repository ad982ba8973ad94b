using FsCheck;
using FsCheck.Fluent;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Properties.Laws;

/// <summary>
/// Arbitraries for FsCheck.Xunit: <c>[Property(Arbitrary = [typeof(Arbitraries)])]</c>. A parameter's type chooses the problem.
/// Instances shrink and stay valid. For other sizes or a class, write such a type of your own around <see cref="FsCheckInstances.Of"/>.
/// </summary>
public static class Arbitraries
{
    /// <summary>Instances of CFLe.</summary>
    public static Arbitrary<CfleInstance> Cfle() => Of(Problem.Cfle, instance => new CfleInstance(instance));

    /// <summary>Instances of LeCFLe.</summary>
    public static Arbitrary<LeCfleInstance> LeCfle() => Of(Problem.LeCfle, instance => new LeCfleInstance(instance));

    /// <summary>Instances of MCFLe.</summary>
    public static Arbitrary<MCfleInstance> MCfle() => Of(Problem.MCfle, instance => new MCfleInstance(instance));

    /// <summary>Instances of MLeCFLe.</summary>
    public static Arbitrary<MLeCfleInstance> MLeCfle() => Of(Problem.MLeCfle, instance => new MLeCfleInstance(instance));

    private static Arbitrary<T> Of<T>(Problem problem, Func<Instance, T> wrap)
        where T : DrawnInstance => FsCheckInstances.Of(problem).Convert(wrap, drawn => drawn.Instance);
}

/// <summary>A property's argument. It prints as the instance's JSON, so a failure can be pasted into a file.</summary>
public abstract class DrawnInstance
{
    private protected DrawnInstance(Instance instance) => Instance = instance;

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <inheritdoc/>
    public override string ToString() => JsonText.OneLine(InstanceJson.Write(Instance.Definition));
}

/// <summary>An instance of CFLe.</summary>
public sealed class CfleInstance : DrawnInstance
{
    internal CfleInstance(Instance instance)
        : base(instance) { }
}

/// <summary>An instance of LeCFLe.</summary>
public sealed class LeCfleInstance : DrawnInstance
{
    internal LeCfleInstance(Instance instance)
        : base(instance) { }
}

/// <summary>An instance of MCFLe.</summary>
public sealed class MCfleInstance : DrawnInstance
{
    internal MCfleInstance(Instance instance)
        : base(instance) { }
}

/// <summary>An instance of MLeCFLe.</summary>
public sealed class MLeCfleInstance : DrawnInstance
{
    internal MLeCfleInstance(Instance instance)
        : base(instance) { }
}
