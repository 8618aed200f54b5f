namespace Tests.Differential.Generator;

/// <summary>The text inside the attribute, a member that it names, and the <c>using</c>s around the calls.</summary>
internal sealed record Options(string Text, string Helper = "", string Usings = "")
{
    // None of these limits is reached, so every repeated call must hit.
    public static Options Pick(Dice dice, Signature method)
    {
        var canRunLater = method.Parameters.All(each => each.Passing != Passing.NotKeyRef) && !method.IsIterator;
        var options = dice.Below(20) switch
        {
            0 => new Options("MaxSize = 64000"),
            1 => new("ExpireAfter = \"1d\""),
            2 => new("MaxSize = 9000, ExpireAfterIdle = \"1d\", ExpireAfterUses = 9000"),
            3 => new("VaryByCulture = true"),
            4 => new("Lifetime = MemoLifetime.Scope", Usings: "using (Memo.BeginScope()) "),
            5 or 6 when method.Returns is Returns.Value or Returns.Void => new("GrowStack = true"),
            7 or 8 when canRunLater && !method.IsLocal => new("RefreshAfter = \"1d\""),
            9 => new("Store = nameof(Store)", "static readonly MemoStore Store = new();"),
            10 when method.Returns != Returns.Void && !method.IsIterator =>
                new("Copy = nameof(Same)", "static T Same<T>(T value) => value;"),
            11 or 12 when method.Parameters.All(each => each.Passing != Passing.Span) =>
                new("Key = nameof(KeyOf)", Selector(method)),
            _ => new(""),
        };
        return dice.OneIn(6) ? options with { Usings = $"using (Memo.Isolate()) {options.Usings}" } : options;
    }

    private static string Selector(Signature method)
    {
        var keyed = method.Parameters.Count(each => each.Passing is Passing.Value or Passing.In);
        var indices = Enumerable.Range(0, keyed + (method.Host == Host.Extension ? 1 : 0));
        var generics = indices.Any() ? $"<{Each("T#")[2..]}>" : "";
        return $"static (int, bool{Each("T#")}) KeyOf{generics}({Each("T# p#").TrimStart(',')}) " +
            $"=> (0, true{Each("p#")});";

        string Each(string pattern) =>
            string.Concat(indices.Select(index => $", {pattern.Replace("#", $"{index}", StringComparison.Ordinal)}"));
    }
}
