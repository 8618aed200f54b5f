namespace Tests.Model;

/// <summary>The body of the memoized method.</summary>
internal delegate int Body(int key, bool isRefresh);

/// <summary>What a script can do to a memoized method, or to the model of one. Durations are in hours.</summary>
internal interface ICache
{
    MemoStats Stats { get; }

    /// <summary>Returns when any refresh that the call set off has ended.</summary>
    int Call(int key);

    bool Invalidate(int key);

    void InvalidateTag(string tag);

    void Clear();

    void Pass(int hours);

    void SetMaxSize(int maxSize);

    void SetExpireAfter(int hours);

    /// <summary>Goes on with a new instance, store, scope or transaction.</summary>
    void Move();

    void DependOnTag(string tag);

    void ExpireIn(int hours);

    void DoNotCache();
}
