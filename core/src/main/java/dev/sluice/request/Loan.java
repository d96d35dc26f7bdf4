package dev.sluice.request;

import dev.sluice.room.MemoryBudget;

/**
 * The memory that one step of a scan holds, out of its request's account. The amounts are upper
 * estimates, and a scan that cannot have them is refused at once rather than made to wait.
 */
final class Loan implements AutoCloseable {
  private final MemoryBudget budget;
  private final MemoryBudget.Account account;
  private long held;

  Loan(MemoryBudget budget, MemoryBudget.Account account) {
    this.budget = budget;
    this.account = account;
  }

  /** For a query, whose size the container limits. */
  static Loan unlimited() {
    MemoryBudget own = new MemoryBudget(Long.MAX_VALUE);
    return new Loan(own, own.open(0));
  }

  /** A further one from the same account, which is closed by itself. */
  Loan another() {
    return new Loan(budget, account);
  }

  void take(long bytes) throws UnreadableRequest {
    if (!account.take(bytes)) {
      throw UnreadableRequest.noMemory(budget.poolBytes());
    }
    held += bytes;
  }

  /** For a buffer that grows and never shrinks. */
  void growTo(long bytes) throws UnreadableRequest {
    if (bytes > held) {
      take(bytes - held);
    }
  }

  @Override
  public void close() {
    account.giveBack(held);
    held = 0;
  }
}
