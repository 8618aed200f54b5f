using Tests.Concurrency;
using Tests.Lifetimes;
using Tests.Verifying;
using Tests.Weaving.Harness;

namespace Tests.Dependencies;

public sealed class InvalidatesTests
{
    private readonly Shop _shop = new();

    public static TheoryData<string> Writers => [.. Writes.Keys];

    private static Dictionary<string, Action<Shop>> Writes => new()
    {
        ["void"] = shop => shop.Write("note", 1),
        ["several returns"] = shop => Assert.Equal("one", shop.Describe(1)),
        ["by reference"] = shop => Assert.Equal(7, shop.Cell(1)),
        ["throwing"] = shop => Assert.Throws<IOException>(() => shop.Fail(1)),
        ["throwing before its task"] = shop => Assert.Throws<IOException>(() => { _ = shop.FailEarly(1); }),
        ["completed task"] = shop => Assert.Same(Task.CompletedTask, shop.Pass(1, Task.CompletedTask)),
        ["null task"] = shop => Assert.Null(shop.Pass(1, null!)),
        ["indexer"] = shop => shop[1] = "",
        ["changing its argument"] = shop => shop.Reassign(1),
        ["memoized itself"] = shop => shop.Audit(1),
    };

    [Theory]
    [MemberData(nameof(Writers))]
    public void It_drops_the_matching_entry_of_this_instance_alone(string writer)
    {
        var other = new Shop();
        Assert.Equal((1, 2, 1), (_shop.Price(1), _shop.Price(2), other.Price(1)));

        Writes[writer](_shop);

        Assert.Equal((3, 2, 1), (_shop.Price(1), _shop.Price(2), other.Price(1)));
    }

    [Theory]
    [InlineData("Task")]
    [InlineData("Task<T>")]
    [InlineData("ValueTask")]
    [InlineData("ValueTask<T>")]
    public async Task A_task_drops_it_when_it_ends_and_before_its_caller_goes_on(string kind)
    {
        var gate = new Gate();
        var passed = gate.PassAsync(5);
        var writing = kind switch
        {
            "Task" => _shop.Pass(1, passed),
            "Task<T>" => _shop.WriteAsync(1, passed),
            "ValueTask" => _shop.CheapAsync(1, passed).AsTask(),
            _ => _shop.CheapValueAsync(1, passed).AsTask(),
        };
        Assert.Equal((1, 1), (_shop.Price(1), _shop.Price(1)));

        gate.Open();
        await writing.InTime();

        Assert.Equal(2, _shop.Price(1));
        Assert.Equal(5, kind.EndsWith('>') ? await (Task<int>)writing : 5);
    }

    [Fact]
    public async Task A_task_keeps_all_its_exceptions_and_its_cancellation()
    {
        var (failing, cancelled) = (new TaskCompletionSource(), new TaskCompletionSource());
        var token = new CancellationToken(canceled: true);
        var (first, second) = (_shop.Pass(1, failing.Task), _shop.Pass(2, cancelled.Task));
        _ = _shop.Price(1) + _shop.Price(2);

        failing.SetException([new IOException(), new FormatException()]);
        cancelled.SetCanceled(token);

        await Assert.ThrowsAsync<IOException>(first.InTime);
        Assert.Equal(2, first.Exception!.InnerExceptions.Count);
        Assert.Equal(token, (await Assert.ThrowsAsync<TaskCanceledException>(() => second)).CancellationToken);
        Assert.Equal((3, 4), (_shop.Price(1), _shop.Price(2)));
    }

    [Fact]
    public void A_setter_drops_several_members_and_All_every_overload()
    {
        Assert.Equal([1, 2, 3, 4], [_shop.Price(1), _shop.Total, _shop.Label(1), _shop.Label("a")]);

        _shop.Discount = 5;

        Assert.Equal([1, 5, 6, 7, 5], [_shop.Price(1), _shop.Total, _shop.Label(1), _shop.Label("a"), _shop.Discount]);
    }

    [Fact]
    public void The_key_is_made_on_entry_by_the_targets_own_rules()
    {
        List<int> items = [1, 2];
        Assert.Equal([1, 2], [_shop.Sum(items, "Ab", 0, default), _shop.Sum(items, "other", 0, default)]);

        _shop.Consume("AB", items);

        Assert.Equal([3, 2], [_shop.Sum([1, 2], "Ab", 0, default), _shop.Sum([1, 2], "other", 0, default)]);
    }

    [Fact]
    public void The_overrides_of_this_lose_their_entries_too()
    {
        Shop outlet = new Outlet();
        Assert.Equal(-1, outlet.Price(1));

        outlet.Write("", 1);
        Assert.Equal(-2, outlet.Price(1));

        ((Outlet)outlet).Relabel(1);
        Assert.Equal(-3, outlet.Price(1));
    }

    [Fact]
    public void It_reaches_the_process_from_an_isolation_and_lasts_for_a_transaction()
    {
        _shop.Price(1);
        using (Memo.Isolate())
        {
            _shop.Write("", 1);
        }

        using (Ambient.Begin())
        {
            Assert.Equal(2, _shop.Price(1));
            _shop.Write("", 1);
            Assert.Equal((3, 4), (_shop.Price(1), _shop.Price(1)));
        }

        Assert.Equal((5, 5), (_shop.Price(1), _shop.Price(1)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_kind_of_host_and_target_is_woven_soundly(bool optimize)
    {
        var image = new InProcessBuild("""
            static class Runs { public static int Count; }
            static class Rates
            {
                [Memoize] public static int Of(string code) => ++Runs.Count;
                [Memoize] public static int OfText(ReadOnlySpan<char> text) => ++Runs.Count;
                [Memoize] public static int Typed<T>(T item) => ++Runs.Count;
                [Invalidates(nameof(Typed))] public static void Store<TItem>(TItem item) { }
                [Invalidates(nameof(Typed), All = true)] public static void Drop<T>() { }
                [Invalidates(nameof(OfText))] public static void Edit(in ReadOnlySpan<char> text) { }
                public static class Inner { [Invalidates(nameof(Of))] public static void Set(ref string code) { } }
                public static void Lambda() => ((Action<string>)([Invalidates(nameof(Of))] (code) => { }))("a");
                extension(string code) { [Invalidates(nameof(Of))] public int Rate { set { } } }
            }
            class Shared { [Memoize(IgnoreThis = true)] public int Get(int id) => ++Runs.Count; }
            class Box<T>
            {
                [Memoize] public int Get(T key) => ++Runs.Count;
                [Memoize] public static int Size => ++Runs.Count;
                [Invalidates(typeof(Box<>), nameof(Get))] public T Put(T key) { try { return key; } finally { } }
            }
            class Crate : Box<int> { [Invalidates(nameof(Get))] public void Fill(int key) { } }
            record struct Point(int X)
            {
                [Memoize] public readonly int Norm => ++Runs.Count;
                [Invalidates(nameof(Norm))] public void Move() => X++;
            }
            class Base
            {
                [Memoize] public virtual object Name(int id) => ++Runs.Count;
                [Memoize] public int Hidden(int id) => ++Runs.Count;
                [Memoize] public virtual int Traced(int id, [NotKey] int trace) => ++Runs.Count;
                [Invalidates(nameof(Traced))] public void Retrace(int id) { }
                public class Nested : Base { [Invalidates(nameof(Hidden))] public void Put(int id) { } }
            }
            class Derived : Base
            {
                [Memoize] public override string Name(int id) => $"{++Runs.Count}";
                [Memoize] public new int Hidden(int id) => ++Runs.Count;
                [Memoize] public override int Traced(int id, int trace) => ++Runs.Count;
                [Invalidates(nameof(Name)), Invalidates(nameof(Hidden))] public void Put(int id) { }
            }
            interface IRead { [Memoize] int Get(int id) => ++Runs.Count; }
            interface IWrite : IRead { [Invalidates(nameof(Get))] void Put(int id) { } }
            class Both : IWrite;
            class Other
            {
                [Invalidates(typeof(Shared), nameof(Shared.Get))] public static void Touch(int id) { }
                [Invalidates(typeof(Box<string>), nameof(Box<string>.Size))] public int Seed { get; init; }
                [Memoize, Invalidates(typeof(Rates), nameof(Rates.Of), All = true)] public int Both { get; set; }
            }
            public static class Program
            {
                public static string Run()
                {
                    var (crate, code) = (new Crate(), "a");
                    var (derived, nested, both) = (new Derived(), new Base.Nested(), (IWrite)new Both());
                    (Func<int> Read, Action Write)[] cases =
                    [
                        (() => Rates.Typed(1), () => Rates.Store(1)),
                        (() => Rates.OfText("a"), () => Rates.Edit("a".AsSpan())),
                        (() => Rates.Of("a"), () => Rates.Inner.Set(ref code)),
                        (() => Rates.Of("a"), Rates.Lambda),
                        (() => Rates.Of("a"), () => code.Rate = 1),
                        (() => Rates.Of("a"), () => new Other().Both = 1),
                        (() => Rates.Typed(1), Rates.Drop<string>),
                        (() => int.Parse(derived.Name(1)), () => derived.Put(1)),
                        (() => derived.Hidden(1), () => derived.Put(1)),
                        (() => derived.Traced(1, 2), () => derived.Retrace(1)),
                        (() => nested.Hidden(1), () => nested.Put(1)),
                        (() => both.Get(1), () => both.Put(1)),
                        (() => crate.Get(1), () => crate.Put(1)),
                        (() => crate.Get(1), () => crate.Fill(1)),
                        (() => new Point(1).Norm, () => new Point(1).Move()),
                        (() => new Shared().Get(1), () => Other.Touch(1)),
                        (() => Box<string>.Size, () => _ = new Other { Seed = 1 }),
                    ];
                    return string.Concat(cases.Select(each =>
                    {
                        var before = each.Read();
                        var wasCached = each.Read() == before;
                        each.Write();
                        return wasCached && each.Read() != before ? '+' : '-';
                    }));
                }
            }
            """)
        { Optimize = optimize }.Run().Image;

        Assert.Equal(new string('+', 17), image.Call("Program", "Run"));
        await VerifierTool.AssertSound([image]);
    }

    private class Shop
    {
        private readonly int[] _cells = [6, 7];
        private int _runs;

        [Memoize]
        public int Total => ++_runs;

        [Invalidates(nameof(Total))]
        [Invalidates(nameof(Label), All = true)]
        public int Discount { get; set; }

        [Invalidates(nameof(Price))]
        public string this[int item]
        {
            set => _ = value;
        }

        [Memoize]
        public virtual int Price(int item) => ++_runs;

        [Memoize]
        public int Label(int item) => ++_runs;

        [Memoize]
        public int Label(string name) => ++_runs;

        [Memoize]
        public int Sum(
            List<int> items,
            [KeyComparer(StringComparison.OrdinalIgnoreCase)] string name,
            [NotKey] int trace,
            CancellationToken token) => ++_runs;

        [Invalidates(nameof(Sum))]
        public void Consume(string name, List<int> items) => items.Clear();

        [Invalidates(nameof(Price))]
        public void Write(string note, int item) => _cells[0] = note.Length + item;

        [Invalidates(nameof(Price))]
        public string Describe(int item)
        {
            foreach (var cell in _cells.Where(cell => cell > 6))
            {
                return cell - 6 == item ? "one" : "other";
            }

            return "none";
        }

        [Invalidates(nameof(Price))]
        public ref int Cell(int item) => ref _cells[item];

        [Invalidates(nameof(Price))]
        public void Fail(int item) => throw new IOException();

        [Invalidates(nameof(Price))]
        public Task FailEarly(int item) => throw new IOException();

        [Invalidates(nameof(Price))]
        public void Reassign(int item) => _cells[0] = ++item;

        [Memoize]
        [Invalidates(nameof(Price))]
        public int Audit(int item) => _cells[item];

        [Invalidates(nameof(Price))]
        public Task Pass(int item, Task task) => task;

        [Invalidates(nameof(Price))]
        public async Task<int> WriteAsync(int item, Task<int> task) => await task;

        [Invalidates(nameof(Price))]
        public async ValueTask CheapAsync(int item, Task task) => await task;

        [Invalidates(nameof(Price))]
        public async ValueTask<int> CheapValueAsync(int item, Task<int> task) => await task;
    }

    private sealed class Outlet : Shop
    {
        [Memoize]
        public override int Price(int item) => -base.Price(item);

        [Invalidates(nameof(Price))]
        public void Relabel(int item) => _ = item;
    }
}
