Consumers.Checks.Run();
Console.WriteLine("Passed");
