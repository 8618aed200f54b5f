namespace Tests.Differential;

/// <summary>How one call ended, and whether the body ran for it.</summary>
internal sealed record LoggedCall(string Outcome, bool Threw, bool IsRepeat, bool RanBody);
