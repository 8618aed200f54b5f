using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using CsCheck;
using Memoize.Keys;

namespace Tests.Keys;

/// <summary>The key that the weaver emits for a type, against the one that the library makes of a <c>T</c>.</summary>
public class WovenAgreementTests
{
    private static readonly int[] SharedArray = [1];
    private static readonly object[] Objects = [0, 0L, "a", new(), new Entity(1), new Entity(1)];

    private static readonly Array[] Domains =
    [
        new[] { 0, 1 }, new[] { 0.0, -0.0, double.NaN }, new[] { 1m, 1.0m, 2m }, new[] { "", "a", new('a', 1) },
        new[] { new DateTime(1, DateTimeKind.Utc), new DateTime(1, DateTimeKind.Local), default },
        new[] { DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(1)) },
        new[] { DateOnly.MinValue, DateOnly.MaxValue }, new[] { Int128.Zero, Int128.MinValue },
        new[] { new CancellationToken(true), default }, new[] { SharedArray, [1], [2] }, Objects,
        new[] { new Uri("https://example.com/#a"), new Uri("https://example.com/#b") },
        new[] { Three<int>.EndingIn(0), Three<int>.EndingIn(1) },
    ];

    private readonly PCG _random = new(1, 20_011_209);
    private int _wovenRuns;
    private int _genericRuns;

    public static TheoryData<string> Methods => [.. WovenMethods.Select(method => method.Name)];

    private static IEnumerable<MethodInfo> WovenMethods => typeof(WovenAgreementTests)
        .GetMethods(BindingFlags.Instance | BindingFlags.NonPublic)
        .Where(method => method.Name.StartsWith("Of", StringComparison.Ordinal) && !method.Name.Contains('$'));

    [Theory]
    [MemberData(nameof(Methods))]
    public void Both_keys_call_the_same_values_equal(string name)
    {
        const int Calls = 600;
        var woven = WovenMethods.Single(method => method.Name == name);
        var type = woven.GetParameters()[0].ParameterType;
        var generic = new Func<int, int>(Generic).Method.GetGenericMethodDefinition().MakeGenericMethod(type);
        for (var call = 0; call < Calls; call++)
        {
            object?[] value = [Draw(type, depth: 0)];
            Assert.True(Equals(generic.Invoke(this, value), woven.Invoke(this, value)), $"They differ on {value[0]}.");
        }

        Assert.InRange(_wovenRuns, 2, Calls - 20);
    }

    // Sets every field, private ones too, from domains so small that near misses are common.
    private object? Draw(Type type, int depth)
    {
        var inner = Nullable.GetUnderlyingType(type);
        if ((inner is not null || !type.IsValueType) && (depth > 3 || _random.Next(5) == 0))
        {
            return null;
        }

        type = inner ?? type;
        if (Array.Find(Domains, domain => domain.GetType().GetElementType() == type) is { } values)
        {
            return values.GetValue(_random.Next((uint)values.Length));
        }

        var types = typeof(WovenAgreementTests).GetNestedTypes(BindingFlags.NonPublic).Append(type)
            .Where(each => type.IsAssignableFrom(each) && !each.IsAbstract).ToArray();
        var value = RuntimeHelpers.GetUninitializedObject(types[_random.Next((uint)types.Length)]);
        for (var owner = value.GetType(); owner is not null; owner = owner.BaseType)
        {
            foreach (var field in TypeFacts.FieldsOf(owner))
            {
                field.SetValue(value, Draw(field.FieldType, depth + 1));
            }
        }

        return value;
    }

    [Memoize]
    private int Generic<T>(T value) => ++_genericRuns;

    [Memoize]
    private int OfTuple((double, decimal?, string, CancellationToken)? value) => ++_wovenRuns;

    [Memoize]
    private int OfLongTuple((int, int, int, int, int, DateOnly, Int128, double) value) => ++_wovenRuns;

    [Memoize]
    private int OfStruct(Open<double, int[]>? value) => ++_wovenRuns;

    [Memoize]
    private int OfStructWithMoments(Open<DateTimeOffset, Uri> value) => ++_wovenRuns;

    [Memoize]
    private int OfStructWithPrivateField(Hiding value) => ++_wovenRuns;

    [Memoize]
    private int OfEquatableStruct(Parity value) => ++_wovenRuns;

    [Memoize]
    private int OfInlineArray(Three<int> value) => ++_wovenRuns;

    [Memoize]
    private int OfRecordStruct(Two<double?, (decimal, DateTime)>? value) => ++_wovenRuns;

    [Memoize]
    private int OfRecordWithReferences(Two<int[], object> value) => ++_wovenRuns;

    [Memoize]
    private int OfRecordWithStructs(Two<Open<double, int[]>, CancellationToken> value) => ++_wovenRuns;

    [Memoize]
    private int OfRecordWithMoments(Two<DateTimeOffset, Uri> value) => ++_wovenRuns;

    [Memoize]
    private int OfRecordsInTuple((Animal, double) value) => ++_wovenRuns;

    [Memoize]
    private int OfNestedRecords(Two<Animal, Abstract> value) => ++_wovenRuns;

    [Memoize]
    private int OfBase(Animal? value) => ++_wovenRuns;

    [Memoize]
    private int OfDerived(Dog? value) => ++_wovenRuns;

    [Memoize]
    private int OfOverridingRecord(Cat? value) => ++_wovenRuns;

    [Memoize]
    private int OfRecordOverHandWrittenEquals(Parrot? value) => ++_wovenRuns;

    [Memoize]
    private int OfRecordWithHiddenState(Secretive? value) => ++_wovenRuns;

    [Memoize]
    private int OfRecursiveRecord(Chain? value) => ++_wovenRuns;

    [Memoize]
    private int OfEnumerableRecord(Digits value) => ++_wovenRuns;

#pragma warning disable CS0649, CA1067, CA1812, CA1852, IDE0044 // Reflection makes these and sets their fields.
    private struct Open<TFirst, TSecond>
    {
        public TFirst First;

        public TSecond Second { get; set; }
    }

    private struct Hiding
    {
        private double _hidden;

        public readonly double Shown => Math.Abs(_hidden);
    }

    private struct Parity : IEquatable<Parity>
    {
        public int Counts;
        public int Ignored;

        public readonly bool Equals(Parity other) => Counts == other.Counts;

        public override readonly int GetHashCode() => Counts;
    }

    private record struct Two<TFirst, TSecond>(TFirst First, TSecond Second);

    private record struct Digits(int Count) : IEnumerable
    {
        public readonly IEnumerator GetEnumerator() => throw new NotSupportedException();
    }

    private abstract record Abstract(int Id);

    private record Concrete(int Id) : Abstract(Id);

    private record Animal(double Weight)
    {
        public virtual int Legs { get; init; }
    }

    private record Cat(double Weight) : Animal(Weight)
    {
        public override int Legs { get; init; }
    }

    private record Pet<T>(T Name);

    private sealed record Dog(string Name, int Age) : Pet<string>(Name);

    private record Bird(double Weight, int Ignored) : Animal(Weight)
    {
        public virtual bool Equals(Bird? other) => base.Equals(other);

        public override int GetHashCode() => base.GetHashCode();
    }

    private record Parrot(double Weight, int Words) : Bird(Weight, 0);

    private record Secretive
    {
        public int Rounded { get => field / 2; init; }
    }

    private record Chain(int Value, Chain? Next);
#pragma warning restore CS0649, CA1067, CA1812, CA1852, IDE0044
}
