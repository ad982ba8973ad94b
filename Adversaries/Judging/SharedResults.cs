namespace Leasehold.Adversaries.Judging;

/// <summary>Results that are computed once for a case, by the first claim that needs them. A type and a name identify each.</summary>
internal sealed class SharedResults
{
    private readonly Dictionary<(Type, string), object?> results = [];

    public T Get<T>(string name, Func<T> compute)
    {
        if (!results.TryGetValue((typeof(T), name), out object? result))
            results[(typeof(T), name)] = result = compute();
        return (T)result!;
    }
}
