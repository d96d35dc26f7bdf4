package dev.sluice.finder;

import dev.sluice.policy.Condition;
import dev.sluice.policy.SourceRule;
import java.util.List;

/** A source with {@code at}, {@code when} or {@code unless}. Where that is in doubt, it applies. */
final class ConditionalSource implements NameSource {
  private final NameSource source;
  private final SourceRule rule;
  private final int whenKey;
  private final int unlessKey;

  ConditionalSource(NameSource source, SourceRule rule, FieldIndex index) {
    this.source = source;
    this.rule = rule;
    Condition when = rule.when();
    Condition unless = rule.unless();
    whenKey = when == null ? -1 : index.keyOf(when.field());
    unlessKey = unless == null ? -1 : index.keyOf(unless.field());
  }

  @Override
  public void find(NameSearch search, List<RequestedName> names) {
    if (rule.appliesAt(search.path()) && isWanted(search) && !isExcused(search)) {
      source.find(search, names);
    }
  }

  private boolean isWanted(NameSearch search) {
    Condition when = rule.when();
    return when == null
        || isInDoubt(when, search)
        || search.values.of(whenKey).stream().anyMatch(when::accepts);
  }

  /** Every value must agree, or a caller could add the excuse beside what they really ask. */
  private boolean isExcused(NameSearch search) {
    Condition unless = rule.unless();
    if (unless == null || isInDoubt(unless, search)) {
      return false;
    }
    List<String> values = search.values.of(unlessKey);
    return search.mustWaitForBody()
        || (!values.isEmpty() && values.stream().allMatch(unless::accepts));
  }

  private static boolean isInDoubt(Condition condition, NameSearch search) {
    return condition.field().isInDocument() && search.values.unreadableDocument() != null;
  }
}
