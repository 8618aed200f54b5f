using System.Linq.Expressions;
using System.Reflection;
using System.Transactions;
using Memoize.Storage;
using Microsoft.Extensions.Time.Testing;
using Tests.Expiry;

namespace Tests.Model;

/// <summary>
/// A woven method, driven from one thread without a synchronization context. An async body really suspends, and is
/// resumed on that thread; so a body on any other thread is a refresh.
/// </summary>
internal sealed class WovenCache(Combination options, Body body, FakeTimeProvider? time) : ICache
{
    private const int OutermostKey = Script.KeyCount;

    private static readonly string[] Keys = [.. Enumerable.Range(0, OutermostKey + 1).Select(key => $"{key}")];

    private readonly Thread _thread = Thread.CurrentThread;
    private readonly MethodInfo _method = Subjects.ClassOf(options).GetMethod("Get")!;
    private Delegate _get = null!;
    private MemoCache _cache = null!;
    private Cache? _storage;
    private IDisposable? _place;
    private TaskCompletionSource? _pause;

    public MemoStats Stats => _cache.Stats;

    private bool IsRefresh => Thread.CurrentThread != _thread;

    // A refresh runs outside the call that a Call lifetime's cache belongs to, and cannot look it up.
    private Cache? Storage => _storage ??= _cache.FindCache(create: false);

    public void Play(Script script)
    {
        Subjects.SetHook("Pause", () => IsRefresh ? Task.CompletedTask : (_pause = new()).Task);
        Subjects.SetHook("Body", (string key) =>
            key == Keys[OutermostKey] ? PlayInsideCall(script) : body(Array.IndexOf(Keys, key), IsRefresh));
        Settle();
        try
        {
            if (options.Home == Home.Call)
            {
                Call(OutermostKey);
            }
            else
            {
                script.Play(this);
            }

            Storage?.CheckInvariants();
        }
        finally
        {
            _place?.Dispose();
        }
    }

    public int Call(int key)
    {
        var entries = Storage?.Parts?.Conditions.ToList() ?? [];
        var result = _get is Func<string, int> get
            ? get(Keys[key])
            : Resume(((Func<string, Task<int>>)_get)(Keys[key]));
        Assert.True(SpinWait.SpinUntil(() => !entries.Exists(entry => entry.IsRefreshing), Background.Patience));
        return result;
    }

    public bool Invalidate(int key)
    {
        var target = _method.IsStatic ? null : Expression.Constant(_get.Target);
        var call = Expression.Call(target, _method, Expression.Constant(Keys[key]));
        return Memo.Invalidate(Expression.Lambda<Func<object>>(Expression.Convert(call, typeof(object))));
    }

    public void InvalidateTag(string tag)
    {
        // Otherwise the background sweep would decide whether an expired entry with this tag counts as an eviction.
        Storage?.ReadStats();
        Memo.InvalidateTag(tag);
    }

    public void Clear() => _cache.Clear();

    public void Pass(int hours) => time!.Advance(TimeSpan.FromHours(hours));

    public void SetMaxSize(int maxSize) => _cache.MaxSize = maxSize;

    public void SetExpireAfter(int hours) => _cache.ExpireAfter = TimeSpan.FromHours(hours);

    public void Move()
    {
        if (options.Home != Home.Call)
        {
            Storage?.CheckInvariants();
            Settle();
        }
    }

    public void DependOnTag(string tag) => Memo.DependOnTag(tag);

    public void ExpireIn(int hours) => Memo.ExpireIn(TimeSpan.FromHours(hours));

    public void DoNotCache() => Memo.DoNotCache(0);

    private void Settle()
    {
        _place?.Dispose();
        _place = options.Home switch
        {
            Home.Scope => Memo.BeginScope(),
            Home.Transaction => new TransactionScope(
                TransactionScopeOption.Required, TimeSpan.Zero, TransactionScopeAsyncFlowOption.Enabled),
            _ => null,
        };
        Subjects.SetHook("Store", new MemoStore());
        _get = _method.CreateDelegate(
            Expression.GetFuncType(typeof(string), _method.ReturnType),
            _method.IsStatic ? null : Activator.CreateInstance(_method.DeclaringType!));
        _cache = Memo.For(_get);
        _storage = null;
    }

    private int PlayInsideCall(Script script)
    {
        Clear();
        script.Play(this);
        return 0;
    }

    private int Resume(Task<int> call)
    {
        Interlocked.Exchange(ref _pause, null)?.SetResult();
        return call.GetAwaiter().GetResult();
    }
}
