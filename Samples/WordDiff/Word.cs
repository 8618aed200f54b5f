namespace WordDiff;

/// <summary>A word, and the white space before it. Only the text is compared.</summary>
internal readonly record struct Word(string Space, string Text);
