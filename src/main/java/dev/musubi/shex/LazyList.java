package dev.musubi.shex;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** A list whose items are made when they are read, so that a long report takes no room. */
final class LazyList<T> extends AbstractList<T> {
  private final int size;
  private final IntFunction<T> item;

  private LazyList(int size, IntFunction<T> item) {
    this.size = size;
    this.item = item;
  }

  static <T> List<T> list(int size, IntFunction<T> item) {
    return new LazyList<>(size, item);
  }

  @Override
  public T get(int index) {
    return item.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
