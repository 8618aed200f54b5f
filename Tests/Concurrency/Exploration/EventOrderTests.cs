namespace Tests.Concurrency;

/// <summary>Every order of what can happen to one key of an async method, checked against a model.</summary>
public sealed class EventOrderTests
{
    [Fact]
    public async Task Callers_runs_and_tokens_match_the_model_after_every_event()
    {
        var orders = await Threads.Start(() => Choices.Explore(choices =>
        {
            var model = new Model();
            var trace = new List<string>();
            while (model.Events() is { Count: > 0 } events)
            {
                var (name, happen) = choices.Pick(events);
                trace.Add(name);
                var error = Record.Exception(happen + model.Check);
                Assert.True(error is null, $"After {string.Join(", ", trace)}: {error}");
            }

            Threads.WaitUntilIdle(model.Subject.Get);
        }));

        Assert.True(orders > 1000, $"Only {orders} orders were tried.");
    }

    private sealed class Run
    {
        public TaskCompletionSource<string> Work { get; } = new();

        public List<Caller> Callers { get; } = [];

        public CancellationToken Token { get; set; }

        public bool IsDeserted { get; set; }
    }

    private sealed record Caller(Task<string> Task, CancellationTokenSource Source)
    {
        /// <summary>Null while it should still be waiting.</summary>
        public string? Expected { get; set; }

        public string Await() => Task.ContinueWith(
            done => done.IsCanceled ? "cancelled" : done.Exception?.InnerException!.Message ?? done.Result,
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default).Result;
    }

    private sealed class Model
    {
        private readonly List<Run> _runs = [];
        private readonly List<Caller> _callers = [];
        private Run? _joinable;
        private string? _stored;
        private int _cancellationsLeft = 2;
        private bool _hasCleared;

        public Model() => Subject = new(body =>
        {
            _runs[body.Number - 1].Token = body.Token;
            return _runs[body.Number - 1].Work.Task;
        });

        public AsyncSubject Subject { get; }

        public List<(string Name, Action Happen)> Events()
        {
            List<(string, Action)> events = [];
            if (_callers.Count < 3)
            {
                events.Add(("call", Call));
                events.AddRange(_callers.Count > 0 && !_hasCleared ? [("clear", Clear)] : []);
            }

            foreach (var (index, run) in _runs.Index().Where(each => !each.Item.Work.Task.IsCompleted))
            {
                events.Add(($"run {index} returns", () => Finish(run, $"value {index}", fails: false)));
                events.AddRange(index == 0 ? [("run 0 fails", () => Finish(run, "failure", fails: true))] : []);
                foreach (var caller in run.Callers.Where(_ => _cancellationsLeft > 0))
                {
                    events.Add(($"caller {_callers.IndexOf(caller)} cancels", () => Cancel(run, caller)));
                }
            }

            return events;
        }

        public void Check()
        {
            foreach (var caller in _callers)
            {
                var isWaiting = caller is { Expected: null, Task.IsCompleted: false };
                Assert.Equal(caller.Expected, isWaiting ? null : caller.Await());
            }

            Assert.Equal(_runs.Count, Subject.Runs);
            Assert.All(_runs, run => Assert.Equal(run.IsDeserted, run.Token.IsCancellationRequested));
        }

        private void Call()
        {
            if (_stored is null && _joinable is null)
            {
                _runs.Add(_joinable = new Run());
            }

            var source = new CancellationTokenSource();
            var caller = new Caller(Subject.Get(1, source.Token), source) { Expected = _stored };
            _callers.Add(caller);
            _joinable?.Callers.Add(caller);
        }

        private void Clear()
        {
            (_hasCleared, _stored, _joinable) = (true, null, null);
            Memo.Clear(Subject);
        }

        private void Cancel(Run run, Caller caller)
        {
            _cancellationsLeft--;
            run.Callers.Remove(caller);
            run.IsDeserted = run.Callers.Count == 0;
            _joinable = run.IsDeserted && _joinable == run ? null : _joinable;
            caller.Expected = "cancelled";
            caller.Source.Cancel();
        }

        private void Finish(Run run, string outcome, bool fails)
        {
            if (_joinable == run)
            {
                (_stored, _joinable) = (fails ? null : outcome, null);
            }

            run.Callers.ForEach(caller => caller.Expected = outcome);
            _ = fails ? run.Work.TrySetException(new FormatException(outcome)) : run.Work.TrySetResult(outcome);
        }
    }
}
