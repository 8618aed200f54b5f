using System.ComponentModel;
using Consumers;
using Memoize;

var person = new Person();
var changed = new List<string?>();
person.PropertyChanged += (_, change) => changed.Add(change.PropertyName);

Expect.Equal((4, 4, 1), (person.Square(2), person.Square(2), person.Runs), "A memoized method");
person.Name = "Ada";
var notified = string.Join(" ", changed.Order());

// A handler reads the property while its setter is still running, and must see the new value.
var seen = "";
person.PropertyChanged += (_, _) => seen = person.Title;
Expect.Equal("", person.Title, "A memoized property");
person.Title = "dr";
Expect.Equal(("DR", "DR"), (seen, person.Title), "A memoized property after its setter");
Expect.Equal(true, ReferenceEquals(person.Title, person.Title), "The property hits");
Expect.Equal("elsewhere", Waits.WhereResumes(Waits.InMarkedClass.Plain), "An await in a configured class");
Expect.Equal("elsewhere", Waits.WhereResumes(Waits.Marked), "An await in a configured method");
Expect.Equal("in context", Waits.WhereResumes(Waits.Unmarked), "An await that is not configured");
Console.WriteLine($"Passed, notifying {notified}.");

internal sealed class Person : INotifyPropertyChanged
{
    public int Runs;
    private string _title = "";

    public event PropertyChangedEventHandler? PropertyChanged;

    public string Name { get; set; } = "";

    public string Greeting => $"Hello, {Name}";

    [Memoize]
    public string Shout => Name.ToUpperInvariant();

    [Memoize]
    public string Title
    {
        get => _title.ToUpperInvariant();
        set => _title = value;
    }

    [Memoize]
    public int Square(int n)
    {
        Runs++;
        return n * n;
    }
}
