namespace Lodestone.Cli.Shell.Scheduling;

/// <summary>A piece of work's place in the order of results.</summary>
internal interface ITurn
{
    /// <summary>Whether all earlier results have been handed over.</summary>
    bool HasTurn { get; }

    /// <summary>Waits for the turn, or abandons the work from however deep in it.</summary>
    /// <exception cref="OperationCanceledException">The run ended first.</exception>
    void TakeTurn();

    /// <exception cref="OperationCanceledException">The run has ended, and the result is not wanted.</exception>
    void ThrowIfUnwanted();
}
