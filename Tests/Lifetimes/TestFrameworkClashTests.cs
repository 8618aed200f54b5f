namespace Tests.Lifetimes;

public class TestFrameworkClashTests
{
    [Fact]
    public void Beside_another_xunit_2_framework_the_attribute_fails_the_test_and_names_the_remedy()
    {
        // This assembly has a framework of its own.
        var test = new Action(Beside_another_xunit_2_framework_the_attribute_fails_the_test_and_names_the_remedy);

        var error = Assert.Throws<InvalidOperationException>(() => new IsolateCachesAttribute().Before(test.Method));

        Assert.Contains(nameof(TestFrameworkAttribute), error.Message);
        Assert.Contains("Memo.Isolate()", error.Message);
    }
}
