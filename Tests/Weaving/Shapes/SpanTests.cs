using AssemblyToProcess.Modern;
using static Tests.Weaving.Shapes.Expect;

namespace Tests.Weaving.Shapes;

public class SpanTests
{
    private readonly Spans _subject = new();

    [Fact]
    public void Spans_are_compared_by_content_and_copied()
    {
        int[] numbers = [1, 2];
        Miss(3, () => _subject.Sum(numbers));
        numbers[0] = 5;
        Miss(7, () => _subject.Sum(numbers));
        Hit(3, () => _subject.Sum(1, 2));
        MissThenHit(1, () => _subject.Length(new[] { _subject }.AsSpan()));
    }

    [Fact]
    public async Task A_span_reaches_the_body_of_a_task_method() => Assert.Equal("AB", await _subject.UpperAsync("ab"));

    [Fact]
    public void Key_may_return_a_span() => Assert.Same(_subject.ByTrimmed(" a"), _subject.ByTrimmed("a "));

    [Fact]
    public unsafe void Pointers_and_ref_structs_may_stay_out_of_the_key()
    {
        var (offset, scratch) = (2, new int[1]);

        Assert.Equal(-3, _subject.Unkeyed(1, &offset, &Negate, scratch));
        Assert.Equal(-3, scratch[0]);
        Hit(-3, () => _subject.Unkeyed(1, null, null, default));
        MissThenHit("Span`1", () => _subject.NameOf(Span<int>.Empty));

        static int Negate(int x) => -x;
    }

    [Fact]
    public void Hits_on_span_array_and_tuple_keys_allocate_nothing()
    {
        int[] numbers = [1, 2, 3];
        long AllocatedByHits()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < 100; i++)
            {
                _subject.Sum(numbers);
                _subject.Mixed(numbers, ("a", 1.5));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedByHits();
        Assert.Equal(0, AllocatedByHits());
    }
}
