namespace Tests.Weaving.Shapes;

public class NotifyingSetterTests
{
    [Fact]
    public void A_handler_that_the_setter_calls_reads_the_new_value()
    {
        var person = new Person();
        var seen = new List<string>();
        person.Changed += () => seen.Add(person.Title);
        Assert.Equal("", person.Title);

        person.Title = "dr";
        person.Title = "prof";

        Assert.Equal(["DR", "PROF"], seen);
        Assert.Same(person.Title, person.Title);
    }

    private sealed class Person
    {
        private string _title = "";

        public event Action? Changed;

        [Memoize]
        public string Title
        {
            get => _title.ToUpperInvariant();
            set
            {
                if (Title != value)
                {
                    _title = value;
                    Changed?.Invoke();
                }
            }
        }
    }
}
