package dev.sluice.bench.measure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Results of contenders that took turns. Each round starts with another contender, and a ratio is
 * taken within each round before its median is, so that a machine's drift cancels.
 *
 * @param <C> a contender
 * @param <R> the result of one turn
 */
public final class Rounds<C, R> {
  private final Map<C, List<R>> results = new HashMap<>();

  /** One contender's turn. */
  public interface Turn<C, R> {
    R take(C contender) throws Exception;
  }

  public static <C, R> Rounds<C, R> of(int count, List<C> contenders, Turn<C, R> turn)
      throws Exception {
    Rounds<C, R> rounds = new Rounds<>();
    rounds.play(count, contenders, turn);
    return rounds;
  }

  public void play(int count, List<C> contenders, Turn<C, R> turn) throws Exception {
    List<C> order = new ArrayList<>(contenders);
    for (int round = 0; round < count; round++) {
      for (C contender : order) {
        add(contender, turn.take(contender));
      }
      Collections.rotate(order, -1);
    }
  }

  public void add(C contender, R result) {
    results.computeIfAbsent(contender, first -> new ArrayList<>()).add(result);
  }

  public double median(C contender, ToDoubleFunction<R> measure) {
    return median(resultsOf(contender).stream().mapToDouble(measure));
  }

  /** For a time that a busy host can lengthen severalfold, and nothing can shorten. */
  public double least(C contender, ToDoubleFunction<R> measure) {
    return resultsOf(contender).stream().mapToDouble(measure).min().orElseThrow();
  }

  public double ratio(C contender, C peer, ToDoubleFunction<R> measure) {
    List<R> ours = resultsOf(contender);
    List<R> theirs = resultsOf(peer);
    return median(
        IntStream.range(0, ours.size())
            .mapToDouble(
                i -> measure.applyAsDouble(ours.get(i)) / measure.applyAsDouble(theirs.get(i))));
  }

  public static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  public List<R> resultsOf(C contender) {
    return requireNonNull(results.get(contender));
  }
}
