using System.Runtime.InteropServices;

namespace AssemblyToProcess;

[Serializable]
public class Account(int balance)
{
    public int Balance = balance;

    [Memoize]
    public int Doubled() => Runs.Count(2 * Balance);

    [Memoize]
    public Account Self() => this;

    [Memoize(IgnoreThis = true)]
    public object Shared(int x) => new[] { x };

    public Account Clone() => (Account)MemberwiseClone();
}

public record Rectangle(int Width, int Height)
{
    [Memoize]
    public int Area => Runs.Count(Width * Height);
}

[StructLayout(LayoutKind.Explicit)]
public class ExplicitLayout
{
    [FieldOffset(0)]
    public int Value;

    [Memoize]
    public int Doubled() => Runs.Count(2 * Value);
}

public interface IAnimal
{
    string Sound(int times);
}

public class Animal : IAnimal
{
    [Memoize]
    public virtual string Describe(in int legs) => Runs.Count($"animal with {legs} legs");

    [Memoize]
    string IAnimal.Sound(int times) => Runs.Count(new string('!', times));
}

public class Dog : Animal
{
    [Memoize]
    public override string Describe(in int legs) => Runs.Count("dog, " + base.Describe(legs));

    public string DescribeAsAnimal(int legs) => base.Describe(legs);
}

public class Cat : Animal
{
    public override string Describe(in int legs) => Runs.Count("cat");
}
