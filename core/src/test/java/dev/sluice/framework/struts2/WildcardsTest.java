package dev.sluice.framework.struts2;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildcardsTest {
  @ParameterizedTest
  @CsvSource({
    "plan_*, {1}, plan_any, raise, plan_raise",
    "plan_*, {1}, plan_, raise, plan_raise",
    "plan_*, {1}, plan, raise, plan_raise",
    "*_*, {2}, user, delete, user_delete",
    "*_*, {2}, user_list_all, delete, user_delete",
    "*Plan, do{1}, EditPlan, doRaise, RaisePlan",
    "**/*, {2}, a/b/list, raise, a/b/raise",
    "*, {0}, list, raise, raise",
    "*Plan, do{1}, EditPlan, raise,",
    "plan_*, list, plan_any, raise,",
    "plan_*, {2}, plan_any, raise,"
  })
  void aMethodThatAWildcardCanPickHasThatNameToo(
      String pattern, String methodTemplate, String requested, String method, String name) {
    assertThat(Wildcards.nameThatPicks(method, requested, pattern, methodTemplate)).isEqualTo(name);
  }
}
